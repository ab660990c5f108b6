#!/usr/bin/env bash
# For each collection in MEDIA, counts the programs that assemble, and those that run to their
# return: sources for z390 (*.mlc), and jobs that assemble, link and go (*.jcl).
#
# A DD gets the file that a script beside the program exports under its name, as z390's users attach
# one, or else the file beside it that is called NAME or NAME.DAT, or their singular.

# shellcheck source=hosted.bash
source "${0%/*}/hosted.bash"

# attach PROGRAM: sets OPTIONS to a --dd for each of its DCBs whose file is there, which is
# copied, and for each other data set of its job, which may be one to write.
attach() {
    local folder=${1%/*} name file exported
    OPTIONS=()
    rm -f "$SCRATCH"/*.data
    while IFS= read -r name; do
        exported=$(cat "$folder"/*.sh 2>/dev/null | sed -nE "s/^export $name=\"?([^\"]*).*/\1/p") || true
        for file in "${exported%%$'\n'*}" "$name" "$name.DAT" "${name%S}" "${name%S}.DAT"; do
            [[ -f $folder/$file ]] || continue
            cat "$folder/$file" >"$SCRATCH/$name.data"
            break
        done
        if [[ -f $SCRATCH/$name.data ]] || grep -qE "^//([A-Z]+\.)?$name +DD +DSN=" "$1"; then
            OPTIONS+=(--dd "$name=$SCRATCH/$name.data")
        fi
    done < <(grep -aoE 'DDNAME=[A-Z0-9]+' "$1" | cut -d= -f2 | sort -u)
}

programs_of() {
    find "$1" -type f -name '*.mlc'
    grep -rlE --include='*.jcl' '^//[^*].*EXEC +((PROC=)?ASM[A-Z]CL?G|PGM=IFOX00)' "$1" || true
}

for collection in "$MEDIA"/*/; do
    tried=0 assembled=0 returned=0
    while IFS= read -r program; do
        tried=$((tried + 1))
        attach "$program"
        if run_hosted "$program" "${OPTIONS[@]}" --max-instructions 10000000; then
            returned=$((returned + 1))
        else
            fail_by "${program##*/}"
        fi
        ! has_assembled || assembled=$((assembled + 1))
    done < <(programs_of "$collection" | sort)
    ((tried == 0)) ||
        echo "$(basename "$collection"): $assembled of $tried programs assemble, and $returned return"
    print_causes
done
