#include "driver/terminal.h"

#include "support/files.h"

#include <pthread.h>
#include <unistd.h>

#define BOLD "\033[1m"
#define RED "\033[31m"
#define GREEN "\033[32m"
#define BLUE "\033[34m"
#define MAGENTA "\033[35m"
#define CYAN "\033[36m"
#define PLAIN "\033[0m"
#define CLEAR_LINE "\r\033[K"

enum {
    PROGRESS_TICK = G_USEC_PER_SEC / 5,
};

/* Colour */

typedef struct Paint {
    TextKind kind;
    const char *pattern, *replacement;
} Paint;

/* The first that matches a line paints it. */
static const Paint paints[] = {
    {TEXT_MESSAGES, "^( +\\|)( *\\^+)$", BLUE "\\1" BOLD RED "\\2" PLAIN},
    {TEXT_MESSAGES, "^( *\\d+ \\|)", BLUE "\\1" PLAIN},
    {TEXT_MESSAGES, "^(\\S.*?: )(error:)", BOLD "\\1" RED "\\2" PLAIN},
    {TEXT_MESSAGES, "^(\\S.*?: )(warning:)", BOLD "\\1" MAGENTA "\\2" PLAIN},
    {TEXT_MESSAGES, "^(\\S.*?: )(note:)", BOLD "\\1" CYAN "\\2" PLAIN},
    {TEXT_MESSAGES, "^( +Fix:)", BOLD GREEN "\\1" PLAIN},
    {TEXT_MESSAGES, "^(\\S+ :: .*|[A-Z][^:]*:)$", BOLD "\\1" PLAIN},
    {TEXT_MESSAGES, "^(  )(`[^`]+`|[Aa]rgument \\d+)", "\\1" BOLD CYAN "\\2" PLAIN},
    {TEXT_DIFF, "^((---|\\+\\+\\+) .*)", BOLD "\\1" PLAIN},
    {TEXT_DIFF, "^(@@.*)", CYAN "\\1" PLAIN},
    {TEXT_DIFF, "^(-.*)", RED "\\1" PLAIN},
    {TEXT_DIFF, "^(\\+.*)", GREEN "\\1" PLAIN},
};

static ColourChoice colour_choice;

void
terminal_choose_colour(ColourChoice choice)
{
    colour_choice = choice;
}

static bool
is_capable_terminal(FILE *stream)
{
    return isatty(fileno(stream)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static bool
wants_colour(FILE *stream)
{
    const char *refusal = g_getenv("NO_COLOR");
    return colour_choice == COLOUR_AUTO
               ? is_capable_terminal(stream) && (refusal == NULL || *refusal == '\0')
               : colour_choice == COLOUR_ALWAYS;
}

static void
paint_line(GString *out, TextKind kind, const char *line)
{
    static GRegex *compiled[G_N_ELEMENTS(paints)];
    for (gsize i = 0; i < G_N_ELEMENTS(paints); i++) {
        if (compiled[i] == NULL)
            compiled[i] = g_regex_new(paints[i].pattern, G_REGEX_RAW, 0, NULL);
        if (paints[i].kind == kind && g_regex_match(compiled[i], line, 0, NULL)) {
            g_autofree char *painted =
                g_regex_replace(compiled[i], line, -1, 0, paints[i].replacement, 0, NULL);
            g_string_append(out, painted);
            return;
        }
    }
    g_string_append(out, line);
}

bool
terminal_write(FILE *stream, TextKind kind, const GString *text)
{
    progress_hide();
    g_autoptr(GString) painted = g_string_new(NULL);
    if (wants_colour(stream)) {
        g_auto(GStrv) lines = g_strsplit(text->str, "\n", -1);
        for (char **line = lines; *line != NULL; line++) {
            g_string_append(painted, line > lines ? "\n" : "");
            paint_line(painted, kind, *line);
        }
        text = painted;
    }
    if (stream == stdout)
        return write_standard_output(text);
    return fwrite(text->str, 1, text->len, stream) == text->len;
}

/* Progress */

static struct {
    GMutex lock;
    const char *phase; /* NULL while hidden. */
    bool on_screen;
} progress;

static gpointer
draw_progress(G_GNUC_UNUSED gpointer unused)
{
    gint64 start = g_get_monotonic_time();
    for (g_usleep(G_USEC_PER_SEC);; g_usleep(PROGRESS_TICK)) {
        g_mutex_lock(&progress.lock);
        if (progress.phase != NULL) {
            fprintf(stderr, CLEAR_LINE "thunkwise: %s (%d s)", progress.phase,
                    (int)((g_get_monotonic_time() - start) / G_USEC_PER_SEC));
            progress.on_screen = true;
        }
        g_mutex_unlock(&progress.lock);
    }
    return NULL;
}

static void
lock_progress(void)
{
    g_mutex_lock(&progress.lock);
}

static void
unlock_progress(void)
{
    g_mutex_unlock(&progress.lock);
}

void
progress_enable(void)
{
    if (!is_capable_terminal(stderr))
        return;
    pthread_atfork(lock_progress, unlock_progress, unlock_progress);
    g_thread_unref(g_thread_new("progress", draw_progress, NULL));
}

void
progress_show(const char *phase)
{
    g_mutex_lock(&progress.lock);
    progress.phase = phase;
    if (phase == NULL && progress.on_screen)
        fputs(CLEAR_LINE, stderr);
    progress.on_screen &= phase != NULL;
    g_mutex_unlock(&progress.lock);
}

void
progress_hide(void)
{
    progress_show(NULL);
}
