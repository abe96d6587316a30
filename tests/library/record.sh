#!/bin/sh
# Rewrites what the library's tests expect, from GHC: each NAME.stdout, exports.txt and fixities.txt.
# Beside the packages that come with GHC, it needs split (Debian's libghc-split-dev).
set -eu
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

for program in "$here"/[a-z]*.hs; do
    name=$(basename "$program" .hs)
    ghc -v0 -w -O0 -i"$here" -outputdir "$name.objects" -o "$name" "$program"
    LC_ALL=C.UTF-8 "./$name" </dev/null >"$here/$name.stdout"
done

# An interface lists a type or class with its members in braces; `T|{..}` does not export T itself.
folders=$(for package in base array containers transformers mtl bytestring text deepseq parsec pretty split; do
    ghc-pkg field --simple-output $package import-dirs
done)
(cd "$here/../../lib" && find . -name '*.hs' ! -path './Base/*' ! -path './GHC/*' \
    ! -name Base.hs) |
    LC_ALL=C sort | while read -r file; do
    path=${file#./}
    for folder in $folders; do
        [ ! -f "$folder/${path%.hs}.hi" ] || interface=$folder/${path%.hs}.hi
    done
    printf '%s' "${path%.hs}" | tr / .
    ghc --show-iface "$interface" | sed -n '/^exports:/,/^module dep/{/^ /p}' |
        sed -E 's/[^ ]+\|\{/ /; s/[{}]/ /g; s/([A-Z][A-Za-z0-9]*\.)+([^ ])/\2/g' |
        tr -d '\n' | tr -s ' ' | sed 's/ $//'
    echo
done >"$here/exports.txt"

# Template Haskell tells the fixity of each of those names that is a value.
{
    echo '{-# LANGUAGE TemplateHaskell #-}'
    echo 'import Language.Haskell.TH'
    echo 'import Prelude'
    awk '{ print "import qualified " $1 }' "$here/exports.txt"
    cat <<'END'
do
  modules <- runIO (map words . lines <$> (getLine >>= readFile))
  sequence_
    [ lookupValueName (m ++ "." ++ x) >>= maybe (pure Nothing) reifyFixity >>= mapM_
        (\(Fixity level side) -> runIO (putStrLn (unwords [m, x, drop 5 (show side), show level])))
    | m : names <- modules, x <- names ]
  pure []
main = pure ()
END
} >Fixities.hs
echo "$here/exports.txt" | ghc -v0 -w -fno-code Fixities.hs | grep -v ' L 9$' | uniq >"$here/fixities.txt"
