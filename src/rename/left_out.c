/* What GHC's modules export and the library does not. */
#include "rename/renamer.h"

static const struct {
    const char *module; /* A pattern. */
    const char *names;  /* With a space on each side of each. */
} left_out[] = {
    {"Control.Applicative", " WrappedArrow WrapArrow unwrapArrow "},
    {"Control.Arrow", " leftApp ArrowMonad "},
    {"Control.DeepSeq", " NFData1 NFData2 liftRnf liftRnf2 rnf1 rnf2 "},
    {"Control.Exception", " ErrorCallWithLocation throwTo "},
    {"Control.Monad.Error.Class", " Error noMsg strMsg "},
    {"Control.Monad.Identity", " IdentityT runIdentityT mapIdentityT liftCallCC liftCatch "},
    {"Control.Monad.Trans.*", " liftCallCC liftCallCC' liftCatch liftListen liftPass "},
    {"Data.Array.Base", " numElements unsafeNewArray_ castSTUArray "},
    {"Data.Array.IO", " hGetArray hPutArray "},
    {"Data.Array.Unsafe", " castIOUArray castSTUArray unsafeForeignPtrToStorableArray "},
    {"Data.ByteString.Char8",
     " findSubstring findSubstrings hGet hGetNonBlocking hGetSome hPutNonBlocking packCString "
     "packCStringLen unfoldrN useAsCString useAsCStringLen "},
    {"Data.IORef", " mkWeakIORef "},
    {"Data.*Map", " fold foldWithKey insertWith' insertWithKey' insertLookupWithKey' "},
    {"Data.*Map*", " showTree showTreeWith "},
    {"Data.*Set", " showTree showTreeWith "},
    {"Data.Proxy", " KProxy "},
    {"Data.Semigroup", " Option getOption option WrappedMonoid WrapMonoid unwrapMonoid "},
    {"Data.Text", " unpackCString# "},
    {"Data.Text.IO", " hGetChunk "},
    {"Data.Typeable",
     " TypeRep TyCon Proxy :~: Refl :~~: HRefl typeOf typeOf1 typeOf2 typeOf3 typeOf4 typeOf5 "
     "typeOf6 typeOf7 typeRep typeRepArgs typeRepFingerprint typeRepTyCon showsTypeRep eqT gcast "
     "gcast1 gcast2 funResultTy mkFunTy splitTyConApp rnfTypeRep rnfTyCon tyConFingerprint "
     "tyConModule tyConName tyConPackage "},
    {"System.IO", " char8 latin1 mkTextEncoding utf16 utf16be utf16le utf32 utf32be utf32le "
                  "utf8_bom hGetBuf hGetBufNonBlocking hGetBufSome hPutBuf hPutBufNonBlocking "},
    {"System.IO.Unsafe", " unsafeFixIO "},
    {"Text.Printf", " FormatParse fpChar fpModifiers fpRest ModifierParser parseFormat "},
};

bool
is_left_out(const Module *module, const Symbol *text)
{
    g_autofree char *spaced = g_strdup_printf(" %s ", text->text);
    for (gsize i = 0; module_is_modelled(module) && i < G_N_ELEMENTS(left_out); i++)
        if (g_pattern_match_simple(left_out[i].module, module->name->text) &&
            strstr(left_out[i].names, spaced) != NULL)
            return true;
    return false;
}
