#!/usr/bin/env bash
# Checks that each folder includes only those before it in docs/architecture.md, and that no pass
# includes another.
set -euo pipefail
cd "$(dirname "$0")/.."

layers="support entities grammar,syntax rename types installed modules core facts"
layers+=" print/layout print/tree print/rebuild print/module report machine"
layers+=" passes/manager passes/shared advice page"
layers+=" passes/desugar,passes/analyse,passes/rewrite,passes/machine"
layers+=" passes embed driver"

git grep -n '^#include "[^"]*/' -- grammar passes src | awk -F '[:"]' -v layers="$layers" '
    function layer(path, parts) {
        sub("^src/", "", path)
        split(path, parts, "/")
        return (parts[1] "/" parts[2]) in rank ? parts[1] "/" parts[2] : parts[1]
    }
    # A pass is a file or a folder directly below analyse/, rewrite/ or machine/.
    function pass(path, parts) {
        if (rank[layer(path)] != rank["passes/rewrite"])
            return ""
        sub("[.][ch]$", "", path)
        split(path, parts, "/")
        return parts[2] == "desugar" ? parts[2] : parts[2] "/" parts[3]
    }
    function complain(message) {
        print $1 ":" $2 ": " message
        failed = 1
    }
    BEGIN {
        for (level = split(layers, rows, " "); level > 0; level--)
            for (i = split(rows[level], names, ","); i > 0; i--)
                rank[names[i]] = level
    }
    !(layer($1) in rank) || !(layer($4) in rank) {
        complain("tests/layers.sh has no layer for this file or for " $4)
        next
    }
    rank[layer($4)] > rank[layer($1)] { complain(layer($1) " must not include " $4) }
    pass($1) != "" && pass($4) != "" && pass($1) != pass($4) {
        complain($4 " belongs to another pass: move what both need to passes/shared/")
    }
    END { exit failed }'
