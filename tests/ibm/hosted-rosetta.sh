#!/usr/bin/env bash
# Runs the 360 Assembly programs of a copy of Rosetta Code in MEDIA (content/tasks/*.md), and counts
# those that print the output that is stored after them. Empty lines, trailing blanks and an indent
# that all lines share do not count. A line of dots in a stored output stands for any lines.

# shellcheck source=hosted.bash
source "${0%/*}/hosted.bash"

PROGRAMS=$SCRATCH/programs
mkdir -p "$PROGRAMS/plig"

# Writes TASK.asm, TASK-2.asm and so on, each with the block after it as its .expected. The copy
# has turned some rows of equal signs inside programs into headings, which are left out.
extract() {
    awk -v folder="$PROGRAMS" '
        FNR == 1 { inside = fenced = count = 0; task = FILENAME; gsub(/.*\/|\.md$/, "", task) }
        /^(## |==\{\{header)/ { inside = /^## *360 Assembly/; program = fenced = 0 }
        !inside || /^### =+$/ { next }
        /```/ && fenced { fenced = 0; if (sub(/ *```.*/, "") && $0) print > file; close(file); next }
        /^ *```360asm/ {
            program = folder "/" task (++count > 1 ? "-" count : "")
            fenced = 1; file = program ".asm"; next
        }
        /^ *```/ { fenced = 1; file = program ? program ".expected" : "/dev/null"; program = ""; next }
        fenced { print > file }' "$@"
}

unindented() {
    printed_lines "$1" | awk '{ line[NR] = $0; n = match($0, /[^ ]/); if (!least || n < least) least = n }
        END { for (i = 1; i <= NR; i++) print substr(line[i], least) }'
}

# agrees STORED PRINTED. After dots, the first place where the next run of lines fits is taken.
agrees() {
    awk 'function is_dots(i) { return want[i] ~ /^ *\.\.\.+$/ }
        function fits(w, g) {
            for (; w <= wants && !is_dots(w); w++) if (g > gots || want[w] != got[g++]) return 0
            return w <= wants || g > gots
        }
        FILENAME == ARGV[1] { want[++wants] = $0 ""; next }
        { got[++gots] = $0 "" }
        END {
            for (w = g = 1; w <= wants;) {
                if (is_dots(w)) { if (++w > wants) exit wants == 1; while (g <= gots && !fits(w, g)) g++ }
                if (!fits(w, g)) exit 1
                for (; w <= wants && !is_dots(w); w++) g++
            }
            exit !wants
        }' "$1" "$2"
}

while IFS= read -r tasks; do
    extract "$tasks"/*.md
    # Some programs copy a routine that has a page of its own, under one of two names.
    page=$tasks/../drafts/360_assembly_include.md
    [[ ! -f $page ]] || awk '/^```/ { inside = !inside; next } inside' "$page" |
        tee "$PROGRAMS/plig/\$_FORMATF.MLC" >"$PROGRAMS/formatf.cpy"
done < <(find "$MEDIA/" -type d -path '*/content/tasks')

gives() {
    agrees <(printed_lines "$1") <(printed_lines "$SCRATCH/out") ||
        agrees <(unindented "$1") <(unindented "$SCRATCH/out")
}

tried=0 agreed=0 longer=0
while IFS= read -r stored; do
    [[ $(printed_lines "$stored") ]] || continue
    tried=$((tried + 1))
    name=$(basename "$stored" .expected)
    if ! run_hosted "${stored%.expected}.asm"; then
        fail_by "$name"
    elif gives "$stored"; then
        agreed=$((agreed + 1))
    elif echo ... >>"$stored" && gives "$stored"; then
        agreed=$((agreed + 1)) longer=$((longer + 1))
    else
        fail_by "$name" "it prints something else"
    fi
done < <(find "$PROGRAMS" -name '*.expected' | sort)
((tried == 0)) || echo "Rosetta Code: $agreed of $tried programs print their stored output," \
    "and $longer of those go on to print more"
print_causes
