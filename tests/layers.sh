#!/usr/bin/env bash
# Checks that each folder includes only those before it in docs/architecture.md.
set -euo pipefail
cd "$(dirname "$0")/.."

layers="support entities grammar,syntax rename types core print report machine advice passes driver"

git grep -n '^#include "[^"]*/' -- grammar passes src | awk -F '[:"]' -v layers="$layers" '
    function folder(path, parts) {
        split(path, parts, "/")
        return parts[1] == "src" ? parts[2] : parts[1]
    }
    BEGIN {
        for (level = split(layers, rows, " "); level > 0; level--)
            for (i = split(rows[level], names, ","); i > 0; i--)
                rank[names[i]] = level
    }
    !(folder($1) in rank) || !(folder($4) in rank) {
        print $1 ":" $2 ": tests/layers.sh has no layer for this file or for " $4
        failed = 1
        next
    }
    rank[folder($4)] > rank[folder($1)] {
        print $1 ":" $2 ": " folder($1) " must not include " $4
        failed = 1
    }
    END { exit failed }'
