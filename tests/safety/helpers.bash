# Small programs, and the assertion that a file is left alone.

load ../support/common

# program NAME STATEMENT...: makes NAME.asm, NAME.obj and NAME.deck.
program() {
    printf '%s\n' 'P BEGIN' "${@:2}" ' END' >"$1.asm"
    asm360 "$1.asm"
    punch ipl --no-check "$1.obj"
}

lister() {
    program list 'N READCARD C' ' PRTLINE C' ' B N' 'C DS CL80'
}

writer() {
    program write 'N READCARD C' ' TAPEWRT 180,C' ' B N' 'C DS CL80'
}

# keeps FILE COMMAND...: the command fails, and the file is as it was.
keeps() {
    cp "$1" "$BATS_TEST_TMPDIR/.before"
    run "${@:2}" </dev/null
    cmp -s "$1" "$BATS_TEST_TMPDIR/.before" || fail "$1 was changed by: ${*:2}"
    ((${status-} != 0)) || fail "this was not refused: ${*:2}"
}

ebcdic() {
    iconv -f ISO-8859-1 -t IBM037
}
