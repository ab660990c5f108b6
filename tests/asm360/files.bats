#!/usr/bin/env bats
# Source as people have it, and the command line.

# shellcheck disable=SC1111 # typographic quotes are what is being tested
load helpers

# gives_the_same FILTER...: each case that the filter makes of a clean source has the same deck.
gives_the_same() {
    for name in program-sort program-svc-handler macro-continuation macro-quoted-operands; do
        asm360 -Wno-all -o clean.obj "$HERE/cases/$name.asm"
        "$@" <"$HERE/cases/$name.asm" >"odd name.asm"
        asm360 -Wno-all -o odd.obj "odd name.asm"
        cmp clean.obj odd.obj
    done
}

in_ebcdic() {
    awk '{ printf "%-80s", $0 }' | iconv -f LATIN1 -t IBM037
}

with_sequence_numbers() {
    awk '{ printf "%-72s%08d\n", $0, NR }'
}

# Strings keep their case.
in_lower_case() {
    sed "/^[^']*\$/ s/.*/\L&/; s/^[^']*/\L&/"
}

@test "line ends, encodings and sequence numbers change nothing" {
    gives_the_same sed 's/$/\r/'
    gives_the_same tr '\n' '\r'
    gives_the_same iconv -f LATIN1 -t UTF-16
    gives_the_same in_ebcdic
    gives_the_same head -c -1
    gives_the_same with_sequence_numbers
    gives_the_same sed 's/^\*/\f\n\n*/; $ s/$/\n\x1A/'
}

@test "tabs and lower case change nothing" {
    gives_the_same unexpand -a
    gives_the_same sed -E "/^\*|^.{71}|^ {15}/! s/^([^ ]*) +([^ ]+) +/\1\t\2\t/"
    gives_the_same in_lower_case
    makes "1812 1834" $'LONGNAME\tLR\t1,2\t\t\t\t\t\ta remark that tabs push far' $'\tLR\t3,4'
    makes "AB00 41100081" " dc xl1'ab'" "a equ c'a'" " la 1,A"
}

@test "the not sign and cent sign follow the code page" {
    makes "5F4A4F" " DC C'¬¢|' any remark, even “this”"
    use_options --codepage 1047
    makes "B04A4F" " DC C'¬¢|'"
}

@test "a wrong file is named, and an earlier deck is kept" {
    echo earlier >t.obj
    run -2 asm360 t.asm
    says t.asm "No such file"
    : >t.asm
    run -1 asm360 t.asm
    says "t.asm: error: the file is empty"
    head -c 4000 "$BUILD/bin/asm360" >t.asm
    run -1 asm360 t.asm
    says t.asm "an ELF file"
    echo " LR 1,2" >t.asm
    run -1 asm360 -Werror -l t.lst t.asm
    says "no END statement"
    same "$(cat t.obj)" earlier
    grep -q "LR 1,2" t.lst
}

@test "wrong usage is status 2" {
    write_source " BR 14"
    for words in "-Wnonsense" "-I absent" "--arch 380" "-o t.asm" "-l t.asm" "-o - -l -" "-o - -MD"; do
        read -ra options <<<"$words"
        run -2 asm360 "${options[@]}" t.asm
    done
}

@test "standard input goes to standard output" {
    write_source " BR 14"
    asm360 t.asm
    asm360 - <t.asm | cmp - t.obj
}

@test "ELF has the symbols, and a generated instruction has the line of its call" {
    write_source " MACRO" " M" " LR 1,2" " MEND" "T CSECT" " M" "GO BR 14" "TABLE DS 3F"
    asm360 -f elf t.asm
    run -0 s390x-linux-gnu-nm -S t.o
    says "00000004 0000000c" TABLE
    run -0 s390x-linux-gnu-objdump -dl t.o
    says "t.asm:6" "t.asm:7"
}
