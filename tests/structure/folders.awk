# awk -f folders.awk PAGE SOURCE...: prints each #include that the tables of the page do not allow.

function folder_of(path) {
    sub(/\/[^\/]*$/, "", path)
    return path
}

function is_entry(path) {
    return path ~ /^(asm360\/asm360|strap\/strap|linker\/link360|punch\/punch|emu\/[^\/]*\/emu[0-9]+)\.h$/
}

function may_include(file, header,    from, to, is_main) {
    from = folder_of(file)
    to = folder_of(header)
    is_main = file ~ /\/main\.c$/
    if (table[from] == table[to])
        return row[to] <= row[from] || is_main
    if (to ~ /^lib\//)
        return 1
    if (from ~ /^driver/)
        return is_entry(header)
    if (from !~ /^emu\//)
        return 0
    return to == "emu/core/machine" || (is_entry(file) && to == "emu/core") ||
        (is_main && to == "emu/core/command")
}

FNR == NR {
    tables += /^\| Folder /
    if (split($0, cell, "`") > 1 && cell[1] == "| " && cell[2] ~ /^[a-z0-9\/]+$/) {
        table[cell[2]] = tables
        row[cell[2]] = FNR
    }
    next
}

FNR == 1 {
    known = folder_of(FILENAME) in row
    if (!known)
        print FILENAME ": its folder is in no table"
    is_used[folder_of(FILENAME)] = 1
}

known && /^#include "/ {
    split($0, part, "\"")
    if (!may_include(FILENAME, part[2]))
        print FILENAME ":" FNR ": may not include " part[2]
}

END {
    for (folder in table)
        if (table[folder] && !(folder in is_used) && whole)
            print folder ": it is in a table, but holds no source"
}
