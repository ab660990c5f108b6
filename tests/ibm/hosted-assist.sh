#!/usr/bin/env bash
# Counts the jobs in MEDIA that run PGM=ASSIST and assemble. Then takes the source out of each
# listing that ASSIST printed without flagging anything, and counts those whose locations and object
# code are ours. Where ASSIST went on to run the program to its end with no cards, the lines that it
# printed are compared too.

# shellcheck source=hosted.bash
source "${0%/*}/hosted.bash"

# The first listing of a file, in the columns of ours. Some keep their carriage control.
listing_of() {
    tr -d '\r\f' <"$1" | awk '/LOC  OBJECT CODE/ && !column { column = index($0, "LOC") - 2 }
        column && !done { $0 = substr($0, column); sub(/ +$/, ""); print }
        column && /^\*\*\* (EXECUTION TIME|AM00)/ { done = 1 }'
}

# A statement's number is followed by a plus sign if it was generated. Literals are left out.
source_of() {
    awk '/^\*\*\* .*STATEMENTS? FLAGGED/ { exit }
        substr($0, 34, 7) ~ /^ *[0-9]+ ?$/ && substr($0, 41) !~ /^ +=/ {
            print substr($0, 41, 80); continued = substr($0, 112, 1) ~ /[^ ]/; next
        }
        continued && /^ +[^ ]/ && !/PAGE|LOC  OBJECT/ { print substr($0, 41, 80); continued = 0 }' "$1"
}

# A line for each byte that is shown, with its location. Dummy sections have no bytes.
bytes_of() {
    awk 'function number(hex,  i, n) {
            for (i = 1; i <= length(hex); i++) n = 16 * n + index("123456789ABCDEF", substr(hex, i, 1))
            return n
        }
        /^\*\*\* .*STATEMENTS? FLAGGED/ { exit }
        substr($0, 41) ~ /^[^* ]* +[CD]SECT( |$)/ { dummy = substr($0, 41) ~ /^[^ ]* +D/ }
        !dummy && /^[0-9A-F][0-9A-F][0-9A-F][0-9A-F][0-9A-F][0-9A-F] [0-9A-F]/ {
            code = substr($0, 8, substr($0, 12, 1) == " " ? 14 : 16)
            gsub(/ /, "", code)
            for (i = 0; 2 * i < length(code); i++)
                print number(substr($0, 1, 6)) + i, tolower(substr(code, 2 * i + 1, 2))
        }' "$1" | sort -u
}

# The same for a flat image. ASSIST shows V-constants as they are after linking.
bytes_in() {
    od -An -v -tx1 -w1 "$1" | awk '{ print NR - 1, $1 }' | sort
}

# ASSIST loads a program at 0, so an address in one of its registers lacks the origin of ours.
without_origin() {
    sed -E '/^ REGS /s/ 0000[0-9]([0-9A-F]{3})/ 0000.\1/g'
}

output_of() {
    sed -n '/^\*\*\* PROGRAM EXECUTION BEGINNING/,/^\*\*\* EXECUTION TIME/{/^\*\*\* .*EXECUTION/!p}' "$1"
}

jobs=0 assembled=0
while IFS= read -r job; do
    [[ $(head -c 2 "$job") == // ]] || continue
    jobs=$((jobs + 1))
    run_hosted "$job" --max-instructions 1000000 || true
    if has_assembled; then assembled=$((assembled + 1)); else fail_by "${job#"$MEDIA"/}"; fi
done < <(grep -rlIE '^//[^*].*EXEC +PGM=ASSIST' "$MEDIA/" | sort)
((jobs == 0)) || echo "ASSIST jobs: $assembled of $jobs assemble"
print_causes

listings=0 agreed=0 runs=0 same=0
while IFS= read -r file; do
    listing_of "$file" >"$SCRATCH/theirs.lst"
    grep -q '^\*\*\*  *NO  *STATEMENTS FLAGGED' "$SCRATCH/theirs.lst" || continue
    listings=$((listings + 1))
    source_of "$SCRATCH/theirs.lst" >"$SCRATCH/source.asm"
    if ! asm360 --arch 390 -o "$SCRATCH/ours.obj" "$SCRATCH/source.asm" 2>"$SCRATCH/err" ||
        ! link360 -f bin -o "$SCRATCH/ours.bin" "$SCRATCH/ours.obj" 2>"$SCRATCH/err"; then
        fail_by "${file#"$MEDIA"/}"
    elif [[ $(comm -23 <(bytes_of "$SCRATCH/theirs.lst") <(bytes_in "$SCRATCH/ours.bin")) ]]; then
        fail_by "${file#"$MEDIA"/}" "the bytes differ"
    else
        agreed=$((agreed + 1))
    fi
    grep -q 'NO CARDS READ' "$file" || continue
    grep -q 'NORMAL USER TERMINATION' "$file" || continue
    runs=$((runs + 1))
    if run_hosted --assist "$SCRATCH/source.asm" &&
        cmp -s <(printed_lines <(output_of "$SCRATCH/theirs.lst") | without_origin) \
            <(printed_lines "$SCRATCH/out" | without_origin); then
        same=$((same + 1))
    else
        fail_by "${file#"$MEDIA"/}" "it prints something else"
    fi
done < <(grep -rlaE '^.?\*\*\* ASSIST [0-9]' "$MEDIA/" | sort)
((listings == 0)) ||
    echo "ASSIST listings: $agreed of $listings have our bytes, and $same of $runs runs our lines"
print_causes
