#include "embed/image.h"

#include <elf.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/mman.h>

/* No number in the library looks like an address in this range, so words need no type. */
#define RECORDING_ADDRESS ((uintptr_t)0x3a5ec0de0000)
#define RECORDING_SIZE ((gsize)1 << 30)
#define UNREACHED G_MAXSIZE

typedef struct Range {
    uintptr_t start, end;
} Range;

typedef struct Image {
    const uintptr_t *starts; /* Of every object, and then of the free space. */
    guint count;
    gsize *offsets; /* Each object's place in the copy. */
    GArray *order;  /* The objects reached so far, in the copy's order. */
    gsize size;
    GArray *foreign; /* The Ranges of this process's other memory. */
} Image;

bool
image_start_recording(void)
{
    void *memory = mmap((void *)RECORDING_ADDRESS, RECORDING_SIZE, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    /* The address is only a hint. At any other, a number could be taken for a pointer. */
    if (memory != (void *)RECORDING_ADDRESS) {
        fprintf(stderr,
                "embed-library: cannot reserve memory at 0x%" PRIxPTR
                "; the build needs 64-bit Linux with 47 bits of address space\n",
                RECORDING_ADDRESS);
        return false;
    }
    arena_record_in(&lasting_arena, memory, RECORDING_SIZE);
    return true;
}

/* Without /proc there are none, and stray pointers go unnoticed. */
static GArray *
mapped_ranges(void)
{
    GArray *ranges = g_array_new(FALSE, FALSE, sizeof(Range));
    g_autofree char *maps = NULL;
    if (!g_file_get_contents("/proc/self/maps", &maps, NULL, NULL))
        return ranges;
    g_auto(GStrv) lines = g_strsplit(maps, "\n", -1);
    for (char **line = lines; *line != NULL && **line != '\0'; line++) {
        char *rest = NULL;
        Range range = {.start = g_ascii_strtoull(*line, &rest, 16)};
        range.end = g_ascii_strtoull(rest + 1, NULL, 16);
        bool is_reservation = range.end - range.start > RECORDING_SIZE;
        if (range.start > (uintptr_t)1 << 46 && !is_reservation)
            g_array_append_val(ranges, range);
    }
    return ranges;
}

static bool
is_inside(const Image *image, uintptr_t word)
{
    return word >= image->starts[0] && word < image->starts[image->count];
}

static bool
is_foreign(const Image *image, uintptr_t word)
{
    /* Two small numbers side by side can look like an address, so such words get the benefit of
     * the doubt. */
    if ((guint32)word < 1U << 24)
        return false;
    for (guint i = 0; i < image->foreign->len && word > (uintptr_t)1 << 46; i++) {
        Range range = g_array_index(image->foreign, Range, i);
        if (word >= range.start && word < range.end)
            return true;
    }
    return false;
}

/* Gives the object at `address` a place in the copy, and returns the address's. */
static gsize
reach(Image *image, uintptr_t address)
{
    guint low = 0, high = image->count;
    while (high - low > 1) {
        guint middle = low + (high - low) / 2;
        if (image->starts[middle] <= address)
            low = middle;
        else
            high = middle;
    }
    if (image->offsets[low] == UNREACHED) {
        image->offsets[low] = image->size;
        image->size += image->starts[low + 1] - image->starts[low];
        g_array_append_val(image->order, low);
    }
    return image->offsets[low] + (address - image->starts[low]);
}

G_GNUC_NO_INLINE __attribute__((no_sanitize_address)) static uintptr_t
word_at(uintptr_t address)
{
    return *(const uintptr_t *)address; /* Padding between objects is read too. */
}

static bool
append_object(Image *image, GString *out, guint object)
{
    uintptr_t start = image->starts[object];
    for (uintptr_t at = start; at < image->starts[object + 1]; at += sizeof(uintptr_t)) {
        uintptr_t word = word_at(at);
        g_string_append(out, at == start ? "\n.quad " : ",");
        if (word == 0) {
            g_string_append_c(out, '0');
        } else if (is_inside(image, word)) {
            g_string_append_printf(out, ".L+%zu", reach(image, word));
        } else if (is_foreign(image, word)) {
            fprintf(stderr,
                    "embed-library: byte %zu of a %zu-byte object points outside the lasting "
                    "arena\n",
                    (gsize)(at - start), (gsize)(image->starts[object + 1] - start));
            return false;
        } else {
            g_string_append_printf(out, "0x%" PRIxPTR, word);
        }
    }
    return true;
}

/* The linker drops control-flow protection for the whole program if one object does not claim it.
 * The image holds no code, so it can claim both kinds. */
static void
append_property_note(GString *out)
{
#if defined(__x86_64__)
    const guint property = GNU_PROPERTY_X86_FEATURE_1_AND;
    const guint features = GNU_PROPERTY_X86_FEATURE_1_IBT | GNU_PROPERTY_X86_FEATURE_1_SHSTK;
#elif defined(__aarch64__)
    const guint property = GNU_PROPERTY_AARCH64_FEATURE_1_AND;
    const guint features = GNU_PROPERTY_AARCH64_FEATURE_1_BTI | GNU_PROPERTY_AARCH64_FEATURE_1_PAC;
#else
    const guint property = 0, features = 0;
#endif
    if (features != 0)
        g_string_append_printf(out,
                               ".section .note.gnu.property,\"a\",%%note\n.balign 8\n"
                               ".long 4, 16, %u\n.asciz \"GNU\"\n.long %#x, 4, %u, 0\n",
                               NT_GNU_PROPERTY_TYPE_0, property, features);
}

GString *
image_as_assembler(void)
{
    GArray *starts = lasting_arena.starts;
    g_array_append_val(starts, lasting_arena.next);
    g_autofree gsize *offsets = g_new(gsize, starts->len);
    memset(offsets, 0xFF, starts->len * sizeof(gsize));
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) foreign = mapped_ranges();
    Image image = {(const uintptr_t *)starts->data, starts->len - 1, offsets, order, 0, foreign};

    g_autoptr(GString) out = g_string_new(".data\n.balign 16\n.globl library_image\n"
                                          "library_image:\n.L:");
    reach(&image, (uintptr_t)universe);
    for (guint next = 0; next < order->len; next++)
        if (!append_object(&image, out, g_array_index(order, guint, next)))
            return NULL;
    g_string_append(out, "\n.globl library_image_end\nlibrary_image_end:\n"
                         ".section .note.GNU-stack,\"\",%progbits\n");
    append_property_note(out);
    return g_steal_pointer(&out);
}
