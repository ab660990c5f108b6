# Small hosted programs as arguments, one line each.

load ../support/common

export EXAMPLES=$ROOT/share/examples

# program LINE...: writes t.asm. Its first three lines make register 12 the base, and keep the
# return address in register 11. RETURN goes back with return code 0.
program() {
    printf '%s\n' 'T CSECT' ' LR 12,15' ' USING T,12' ' LR 11,14' "$@" 'RETURN SR 15,15' ' BR 11' \
        'OUT DC CL80'"' '" ' LTORG' ' END' >t.asm
}

# prints TEXT OPTION...: t.asm returns, and has printed or typed this, trailing blanks aside.
prints() {
    run -0 --separate-stderr multipunch run -q t.asm "${@:2}"
    same "$(printf %s "${output-}" | sed 's/ *$//')" "$1"
}

# abends CODE LINE OPTION...: t.asm fails with this completion code, which is blamed on that line.
abends() {
    run -1 multipunch run t.asm "${@:3}" </dev/null
    says "t.asm:$2: error: ABEND $1"
}

# show REGISTER: the lines that print it in hexadecimal.
show() {
    printf ' XHEXO %s,OUT\n XPRNT OUT,8' "$1"
}

# show_code: the lines that print the condition code. They change register 9.
show_code() {
    printf ' BALR 9,0\n SLL 9,2\n SRL 9,30\n XDECO 9,OUT\n XPRNT OUT+11,1'
}

# lines TEXT...: a line each.
lines() {
    printf '%s\n' "$@"
}
