#!/usr/bin/env bats
# GNU's tools read our files, and we read theirs.

load ../support/common
load helpers

GNU=s390x-linux-gnu

setup() {
    enter_scratch_folder
    elf_object main "MAIN START X'1000'" ' BALR 12,0' ' USING *,12' 'LOOP L 1,COUNT' ' B LOOP' \
        "COUNT DC F'42'" "READ CCW 2,CARD,X'20',80" ' DC AL3(CARD),AL3(READ),AL1(0),Y(LOOP),V(SUB)' \
        "TEXT DC C'HELLO'" 'CARD DS CL83' ' END MAIN'
    elf_object sub 'SUB CSECT' ' DC AL3(SUB+2),AL1(0),A(SUB-*+0)' ' BR 14' ' DS XL6' 'DATA CSECT' \
        ' EXTRN MAIN' ' DC A(MAIN-*,SUB)' ' END'
}

@test "readelf, nm, objdump and addr2line read objects and executables without a warning" {
    link360 main.o sub.o
    for file in main.o main.elf; do
        run -0 --separate-stderr "$GNU-readelf" --all --wide --debug-dump "$file"
        says 'IBM S/390' 'big endian' 'ELF32'
        same "${stderr-unset}" ''
        run -0 --separate-stderr "$GNU-nm" "$file"
        says '00001000 T MAIN' '0000100c t COUNT'
        same "${stderr-unset}" ''
        run -0 --separate-stderr "$GNU-objdump" -dS "$file"
        says '<LOOP>:' $'l\t%r1,10(%r12)' 'LOOP L 1,COUNT'
        same "${stderr-unset}" ''
        same "$("$GNU-addr2line" -s -f -e "$file" 0x1006 2>&1)" $'MAIN\nmain.asm:5'
    done
    same "$("$GNU-addr2line" -s -e main.elf 0x1088)" sub.asm:3
}

@test "GNU ld links our objects to the same bytes, three-byte constants included" {
    run -0 "$GNU-ld" -m elf_s390 -Ttext=0x2000 -e MAIN -o gnu.elf main.o sub.o
    same "$output" ''
    "$GNU-objcopy" -O binary gnu.elf gnu.bin
    link360 -f bin -o - --origin 2000 main.o sub.o | cmp - gnu.bin
    same "$(hex_of gnu.bin 16 14)" 0200202D2000005000202D002010
    punch dump gnu.elf | grep -q '^CARD  *DS  *83X'
}

@test "what GNU's tools have rewritten still links" {
    link360 -f bin -o ours.bin --origin 2000 main.o sub.o
    "$GNU-ld" -m elf_s390 -r -o joined.o main.o sub.o
    link360 -f bin -o - --origin 2000 joined.o | cmp - ours.bin
    "$GNU-strip" -g main.o
    "$GNU-objcopy" --compress-debug-sections sub.o
    link360 -f bin -o - --origin 2000 main.o sub.o | cmp - ours.bin
}

@test "gdb has our source, labels and typed constants" {
    link360 main.o sub.o
    run -0 gdb-multiarch -batch -nx main.elf -ex 'break LOOP' -ex 'break sub.asm:3' \
        -ex 'print COUNT' -ex 'set target-charset IBM037' -ex 'print TEXT' -ex 'list main.asm:5,5'
    says 'at 0x1002: file main.asm, line 4' 'at 0x1088: file sub.asm, line 3' '= 42' '= "HELLO"' ' B LOOP'
    never_says warning
}

@test "objects of GNU as link as GNU ld links them, with their source lines" {
    "$GNU-as" -m31 -g -o forms.o "$HERE/forms.s"
    "$GNU-as" -m31 -o strong.o <<<'.globl hook; .data; hook: .long 9, 9'
    "$GNU-ld" -m elf_s390 -T "$HERE/forms.ld" --no-warn-rwx-segments -o gnu.elf forms.o strong.o
    "$GNU-objcopy" -O binary gnu.elf gnu.bin
    link360 -f bin -o - --origin 80 forms.o strong.o | cmp - gnu.bin
    link360 -f deck --origin 80 forms.o strong.o
    link360 -f bin -o - forms-linked.obj | cmp - gnu.bin
    link360 --origin 80 forms.o strong.o
    same "$(hex_of forms.elf 24 4)" "$(hex_of gnu.elf 24 4)"
    [[ $("$GNU-addr2line" -e forms.elf 0x82) == *forms.s:6 ]]
}

@test "GNU objects that the System/360 cannot run are refused" {
    "$GNU-as" -o wide.o <<<'br %r14'
    refused wide.o
    says '64-bit' '-m31'
    "$GNU-as" -m31 -o relative.o <<<'bras %r14,SUB'
    refused relative.o sub.o main.o
    says 'relative.o' '.text+0x2'
}

@test "ELF input has limits" {
    "$GNU-as" -m31 -o long.o <<<"$(printf 'N%.0s' {1..4097}): br %r14"
    refused long.o
    says 'limit of 4096'
    "$GNU-as" -m31 -o big.o <<<'.bss; .skip 0x1000001'
    refused big.o
    says '.bss' '16 MB'
}

@test "a program of one deck and one GNU object runs" {
    asm360 "$HERE/caller.asm"
    "$GNU-as" -m31 -o callee.o "$HERE/callee.s"
    link360 caller.obj callee.o
    punch ipl caller.elf
    run -0 --separate-stderr emu360 caller.deck </dev/null
    same "${output//$'\f'/}" 'THE SUM IS 42'
}
