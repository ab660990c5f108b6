# The macros for OS, z390's additions to them, and the structured macros.
load helpers

@test "WTO types its text as written, in each form" {
    program " WTO 'It''s A&&B'" " WTO 'ROUTED',ROUTCDE=11" ' WTO MF=(E,LIST)' ' LA 2,LIST' ' WTO MF=(E,(2))' \
        ' LA 2,TEXT' ' WTO TEXT=(2)' "$(show 15)" ' B RETURN' "LIST WTO 'LIST',MF=L" "TEXT DC H'2',C'OK'"
    prints "$(lines "It's A&B" ROUTED LIST LIST OK 00000000)"
}

@test "WTOR reads a reply and posts the ECB" {
    program " WTOR 'NAME?',OUT+10,5,ECB" ' WAIT ECB=ECB' ' XPRNT OUT+10,5' ' L 2,ECB' "$(show 2)" ' B RETURN' \
        "ECB DC F'0'"
    run -0 multipunch run -q t.asm <<<WORLD
    says NAME? $'WORLD\n40000000'
}

@test "SAVE and RETURN use the save area's places" {
    program ' LA 2,5' ' LA 13,AREA' ' CALL SUB' "$(show 15)" "$(show 2)" ' L 2,AREA+28' "$(show 2)" ' B RETURN' \
        'AREA DS 18F' 'SUB SAVE (14,12),,*' ' SR 2,2' ' RETURN (14,12),RC=8' ' ENTRY SUB'
    prints "$(lines 00000008 00000005 00000005)"
}

@test "GETMAIN gives storage of its own, and FREEMAIN lets it be given again" {
    program ' GETMAIN R,LV=100' ' LR 2,1' ' GETMAIN RU,LV=5000' ' LR 3,2' ' SR 3,1' "$(show 3)" ' ST 1,WORD' \
        ' FREEMAIN R,LV=5000,A=WORD' ' FREEMAIN R,LV=100,A=(2)' ' LA 3,104' ' GETMAIN RU,LV=(3)' ' SR 1,2' \
        "$(show 1)" ' B RETURN' 'WORD DS F'
    prints $'00001388\n00000000'
    program ' GETMAIN R,LV=16000000'
    abends S80A 5
    program ' GETMAIN R,LV=8' ' LR 2,1' ' FREEMAIN R,LV=8,A=(2)' ' FREEMAIN R,LV=8,A=(2)'
    abends SA0A 8
}

@test "TIME gives the time and the day of the year" {
    program ' TIME DEC' ' SRL 0,16' "$(show 0)" "$(show 1)"
    SOURCE_DATE_EPOCH=$(date -ud '1999-02-03 14:15:16' +%s) prints $'00001415\n0099034F'
}

# copier INPUT OUTPUT: writes a program that copies between DCBs with these further operands.
copier() {
    program ' OPEN (FROM,INPUT,TO,OUTPUT)' 'NEXT GET FROM,AREA' ' PUT TO,AREA' ' B NEXT' 'DONE CLOSE (FROM,,TO)' \
        ' B RETURN' 'AREA DS CL300' "FROM DCB MACRF=GM,EODAD=DONE,$1" "TO DCB MACRF=PM,$2"
}

@test "a file is read and written as text, whatever its records' format" {
    lines 'Grüße' '' '  two  words' "$(printf 'x%.0s' {1..200})" >in
    local format
    for format in RECFM=FT,LRECL=200 RECFM=FB,LRECL=250 RECFM=VB,LRECL=204; do
        copier "DDNAME=IN,$format" "DDNAME=OUT,$format"
        prints "" --dd IN=in --dd OUT=out
        cmp in out
        rm out
    done
}

@test "a file's size does not make it fixed records" {
    copier DDNAME=IN,LRECL=4 DDNAME=SYSPRINT,LRECL=4
    bytes_of C1 15 C2C3 15 C4C5C6 >lines
    prints $'A\nBC\nDEF' --dd IN=lines
    bytes_of 00050000 C1 00070000 C2C3C4 >records
    prints $'A\nBCD' --dd IN=records
    bytes_of 0200 0000 A000 C1C2 >tape
    run -1 multipunch run t.asm --dd IN=tape
    says "this is a tape"
}

@test "a line that is too long, a missing DD and a missing EODAD are named" {
    lines SHORT 'MUCH TOO LONG' >in
    copier DDNAME=IN,LRECL=8 DDNAME=SYSPRINT,LRECL=8
    abends S002 6 --dd IN=in
    says "longer than LRECL"
    abends S013 6
    says "DD IN is missing; give --dd IN=FILE"
    run -2 multipunch run t.asm --dd IN=absent
    says absent
    program ' OPEN (FROM)' ' GET FROM,OUT' 'FROM DCB DDNAME=SYSIN,MACRF=GM'
    abends S337 6
}

@test "an output is never made of the program's source or of an input" {
    echo KEPT >in
    copier DDNAME=IN,LRECL=80 DDNAME=OUT,LRECL=80
    run -2 multipunch run t.asm --dd IN=in --dd OUT=in
    run -2 multipunch run t.asm --dd IN=in --dd OUT=t.asm
    same "$(<in)" KEPT
    grep -q CSECT t.asm
}

@test "SYSIN is the cards, and RECFM says whether print has carriage control" {
    lines ' ONE' 0TWO >cards
    copier DDNAME=SYSIN,LRECL=80 DDNAME=SYSPRINT,RECFM=FBA,LRECL=80
    prints $'ONE\n\nTWO' --data cards
    copier DDNAME=SYSIN,LRECL=80 DDNAME=REPORT,RECFM=FB,LRECL=80
    prints $' ONE\n0TWO' --data cards
}

@test "locate mode, and the fields that DCBD names" {
    program ' OPEN (FROM,,TO,OUTPUT)' ' LA 2,FROM' ' USING IHADCB,2' " TM DCBOFLGS,X'10'" ' BZ RETURN' \
        ' LH 3,DCBLRECL' "$(show 3)" ' GET FROM' ' LR 3,1' ' PUT TO' ' MVC 0(4,1),0(3)' ' B RETURN' \
        'FROM DCB DDNAME=SYSIN,MACRF=GL' 'TO DCB DDNAME=SYSPRINT,MACRF=PL,LRECL=4' ' DCBD DSORG=PS' 'T CSECT'
    echo CARD >cards
    prints $'00000050\nCARD' --data cards
}

@test "after SUBENTRY, a bare RETURN survives the services" {
    lines ' START 0' ' YREGS' 'MAIN SUBENTRY' " WTO 'ONE'" ' OPEN (FROM)' 'NEXT GET FROM' ' B NEXT' \
        'DONE CLOSE FROM' " WTO 'TWO'" ' RETURN' ' LTORG' 'FROM DCB DDNAME=SYSIN,MACRF=R,EODAD=DONE' ' END MAIN' >t.asm
    prints $'ONE\nTWO'
}

@test "the register names may be asked for twice" {
    program ' YREGS' ' EQUREGS' ' LA R3,F6+R10' "$(show R3)" ' REGEQU' ' EQUREGS REGS=FPR'
    prints 00000010
}

@test "IF and DO, with and without parentheses" {
    program ' SR 2,2' " DO WHILE=(C,2,LT,=F'5')" ' LA 2,1(,2)' \
        " IF C,2,EQ,=F'1',OR,C,2,EQ,=F'5' THEN" " MVI OUT,C'E'" \
        " ELSEIF (C,2,GT,=F'2'),AND,(CLI,OUT,NE,C',')" " MVI OUT,C','" ' ELSE ,' " MVI OUT,C'-'" ' ENDIF ,' \
        ' XPRNT OUT,1' ' ENDDO ,' ' DO UNTIL=(LTR,2,NP,2)' " S 2,=F'3'" ' ENDDO' "$(show 2)"
    prints "$(lines E - , - E FFFFFFFF)"
    program ' IF (CR,1,EQ,2)' ' ENDDO'
    run -1 multipunch run t.asm
    says t.asm:6: "IF is still open"
}
