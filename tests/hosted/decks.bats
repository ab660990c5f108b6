# The deck of a hosted program needs nothing but a machine.
load helpers
load ../support/hercules

# Hercules starts a line that is printed with no move by a carriage return.
paper() {
    tr -d '\r\f' <"$1" | sed 's/ *$//'
}

# stands_alone PROGRAM [CARDS]: its deck prints the same on a 16K Model 30, and on Hercules.
stands_alone() {
    multipunch run -q --keep kept "$1" ${2:+--data "$2"} --printer run.txt
    cat kept/*.deck >all.deck
    if [[ ${2:-} ]]; then
        punch convert "$2" --to ebcdic -o data.deck
        cat data.deck >>all.deck
    fi
    emu360 -q --model 30 --storage 16K all.deck --printer model30.txt
    hercules_run hercules all.deck
    [[ -s run.txt ]]
    cmp run.txt model30.txt
    diff <(paper hercules/print.txt) <(paper run.txt)
}

@test "a program with ASSIST's instructions" {
    stands_alone "$EXAMPLES/squares.asm"
}

@test "an ASSIST job, with its data" {
    stands_alone "$EXAMPLES/average.jcl"
}

@test "a program for OS" {
    stands_alone "$EXAMPLES/numbered.asm" "$EXAMPLES/lister.cards"
}

@test "a dump" {
    program ' XDUMP T,64' ' LM 13,14,T' ' XDUMP ,'
    sed -i 's/LR 11,14/ST 14,OUT/; s/^ BR 11/ L 11,OUT\n&/; s/^OUT DC/ DS 0F\n&/' t.asm
    stands_alone t.asm
}

@test "a deck carries only the services that its program uses" {
    program " WTO 'A'"
    multipunch run -q --keep small t.asm
    multipunch run -q --keep large "$EXAMPLES/numbered.asm"
    (($(wc -c <small/t.deck) * 3 < $(wc -c <large/numbered.deck) * 2))
}

@test "the units may be at other addresses" {
    echo CARD >cards
    run -0 multipunch run "$EXAMPLES/numbered.asm" --data cards --keep kept \
        --device 00C=none --device 00E=none --device 01F=none \
        --device 012=2540R --device 00F=1403 --device 009=1052
    says "001 CARD" "THE LIST IS DONE"
}
