/* What base's modules export and the library does not. */
#include "rename/renamer.h"

static const struct {
    const char *module;
    const char *names; /* With a space on each side of each. */
} left_out[] = {
    {"Control.Applicative", " WrappedArrow WrapArrow unwrapArrow "},
    {"Control.Exception", " ErrorCallWithLocation throwTo "},
    {"Data.IORef", " mkWeakIORef "},
    {"Data.Typeable", " TypeRep typeOf typeRep showsTypeRep eqT gcast "},
    {"System.IO", " char8 latin1 mkTextEncoding utf16 utf16be utf16le utf32 utf32be utf32le "
                  "utf8_bom hGetBuf hGetBufNonBlocking hGetBufSome hPutBuf hPutBufNonBlocking "},
};

bool
is_left_out(const Module *module, const Symbol *text)
{
    for (gsize i = 0; module->is_library && i < G_N_ELEMENTS(left_out); i++) {
        if (symbol_is(module->name, left_out[i].module)) {
            g_autofree char *spaced = g_strdup_printf(" %s ", text->text);
            return strstr(left_out[i].names, spaced) != NULL;
        }
    }
    return false;
}
