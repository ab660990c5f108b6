# The code has the shape that docs/architecture.md describes.
load ../support/common

check_folders() {
    awk -f "$HERE/folders.awk" "$ROOT/docs/architecture.md" "$@"
}

@test "each folder includes only those that the architecture allows" {
    local sources
    cd "$ROOT"
    mapfile -t sources < <(find asm360 driver emu lib linker punch strap -name '*.[chly]')
    run -0 check_folders whole=1 "${sources[@]}"
    same "$output" ""
}

@test "an include that runs the wrong way is caught" {
    local pair file
    for pair in asm360/assembly/a.c:asm360/listing/listing.h asm360/source/a.c:asm360/asm360.h \
        strap/main.c:asm360/asm360.h lib/base/a.c:lib/media/text.h lib/media/a.c:punch/punch.h \
        emu/s360/cpu/a.c:emu/core/host/control.h emu/s360/machine.c:emu/core/emulator.h \
        emu/core/run/a.c:emu/core/watch/trace.h emu/core/machine/a.c:emu/s360/machine.h \
        driver/run/a.c:asm360/macro/model.h punch/new/a.c:lib/base/diag.h; do
        file=${pair%:*}
        mkdir -p "${file%/*}"
        echo "#include \"${pair#*:}\"" >"$file"
        run -0 check_folders "$file"
        says "$file"
    done
    echo '#include "asm360/asm360.h"' >driver/run/a.c
    run -0 check_folders driver/run/a.c
    same "$output" ""
}

@test "no two files define the same name" {
    nm -gP "$BUILD"/lib/*.a | awk '$2 ~ /^[TDRBS]$/ { print $1 }' | sort >names
    grep -q asm360_assemble names
    same "$(uniq -d names)" ""
}

@test "the paths that the developers' pages name exist" {
    local path
    cd "$ROOT"
    # shellcheck disable=SC2016 # these are Markdown's quotes
    while read -r path; do
        [[ -e $path ]] || fail "there is no $path"
    done < <(grep -ohE '`(asm360|driver|emu|lib|linker|mk|packaging|punch|share|strap|tests)/[a-z0-9_./-]*`' \
        docs/architecture.md docs/developing.md | tr -d '`')
}
