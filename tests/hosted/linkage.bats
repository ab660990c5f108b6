# The way in and out of a hosted program, and how it is told from a bare one.
load helpers

@test "the program gets its address, a return address, a save area and a PARM" {
    program ' C 15,=A(T)' ' BNE RETURN' ' STM 14,12,12(13)' ' TM 0(1),X'"'80'" ' BZ RETURN' \
        ' L 2,0(,1)' ' LH 3,0(,2)' ' LA 3,1(,3)' " MVC OUT(9),2(2)" " LA 4,OUT-1(3)" " MVI 0(4),C'.'" ' XPRNT OUT,(3)'
    prints .
    prints "A'B c." --parm "A'B c"
}

@test "a return has status 0 and tells its code, in the report too" {
    lines 'T CSECT' ' LA 15,12' ' BR 14' ' END' >t.asm
    run -0 multipunch run t.asm --report report.json
    says "return code 12"
    grep -q '"return_code": *12' report.json
    lines 'T CSECT' ' B 0(,14)' ' END' >t.asm
    run -0 multipunch run t.asm
    says "return code 0"
}

@test "a program check has its completion code, the user's line and the listing's address" {
    program " AP OUT(2),=P'1'"
    abends "S0C7 at 000004 in the listing" 5 --report report.json
    says "last instructions" "AP "
    never_says supervisor .cpy
    program ' SR 3,3' ' DR 2,3'
    abends S0C9 6
    program " DC H'0'"
    abends S0C1 5
}

@test "ABEND, a privileged instruction and an unknown SVC are the user's failures" {
    program ' ABEND 1234,DUMP'
    abends U1234 5
    program " WTO 'X'" ' SSM OUT'
    abends S0C2 6
    program " WTO 'X'" ' SVC 99'
    abends SF63 6
}

@test "neither the program nor a service that it misleads can store into the supervisor" {
    program ' ST 1,96'
    abends S0C4 5 --system os
    program ' XDECO 1,96'
    abends S0C4 5
    program " L 2,=X'00F00000'" ' XPRNT 0(2),4'
    abends S0C5 6
}

@test "a trace, the coverage, --strict and the debugger take a service as one step" {
    program ' XDECO 12,OUT' " WTO 'HI'" ' XPRNT OUT,12'
    run -0 multipunch run -q t.asm --trace instructions --trace-file trace --coverage coverage --strict
    same "$(grep -c . trace)" "$(grep -c 't\.asm:' trace)"
    same "$(grep -c 'XDECO\|XPRNT\|SVC' trace)" 3
    run ! grep -i 'supervisor\|\.cpy' coverage
    run -0 multipunch run t.asm --debug < <(lines 'break t.asm:5' continue step continue)
    says t.asm:6
}

@test "a program that drives the machine stays bare, unless --system says otherwise" {
    run -0 multipunch run -v "$EXAMPLES/hello.asm"
    never_says supervisor
    lines 'T CSECT' ' SR 15,15' ' BR 14' ' END' >t.asm
    run -0 multipunch run -v t.asm
    says --supervisor
    run -1 multipunch run --system bare t.asm
    says "no caller"
}

@test "on a bare machine, an SVC with no new PSW is named" {
    lines "T START X'400'" ' SVC 35' ' END T' >t.asm
    run -1 multipunch run t.asm
    says t.asm:2: "new PSW"
}

@test "sources and objects are linked into one hosted program" {
    program ' CALL SUB,(OUT,LENGTH),VL' ' B RETURN' "LENGTH DC F'3'"
    lines 'SUB CSECT' ' USING *,15' ' LM 2,3,0(1)' ' LTR 3,3' ' BCR 10,14' ' L 3,0(,3)' \
        " MVC 0(3,2),=C'SUB'" ' XPRNT 0(2),(3)' ' BR 14' ' END' >sub.asm
    prints SUB sub.asm
    asm360 sub.asm
    prints SUB sub.obj
}

@test "later instructions and operands run with one note, and a System/360 refuses them" {
    program ' LHI 2,-2' ' AHI 2,7' " ICM 2,8,=X'80'" "$(show 2)"
    prints 80000005
    same "$(grep -c note: <<<"${stderr-}")" 1
    says "t.asm:5: note: this line would stop a real System/360"
    run -1 multipunch run t.asm --arch 360
    says t.asm:5:
    run -1 multipunch run t.asm --model 30
    says t.asm:5:

    program ' LA 3,OUT' " O 3,=F'1'" ' L 2,0(,3)' ' L 2,0(,3)' "$(show 2)"
    prints 40404040
    same "$(grep -c note: <<<"${stderr-}")" 1
    says "t.asm:7: note: this line would stop a real System/360"
    abends S0C6 7 --model 30
    abends S0C6 7 --arch 360
}

@test "a bare program is not given the later machines" {
    lines "T START X'400'" ' LHI 1,1' ' LPSW W' "W DC 0D'0',X'0002000000000000'" ' END T' >t.asm
    sed -i '2i\ USING T,12' t.asm
    run -1 multipunch run t.asm
    says t.asm:3: --arch
}

@test "the user's own macro wins, and a program is not taken for the macro that it calls" {
    program " WTO 'OURS'"
    cp t.asm wto.asm
    run -0 --separate-stderr multipunch run -q wto.asm
    same "$output" OURS
    prints OURS
    lines ' MACRO' ' WTO &TEXT' " XPRNT =C'THEIRS',6" ' MEND' >wto.mac
    prints THEIRS
    mkdir library
    mv wto.mac library
    prints THEIRS -I library
}
