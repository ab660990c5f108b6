#!/usr/bin/env bats
# Rules of the ordinary language. The bytes are those of IBM's Assemblers D and XF, or follow from
# the Principles of Operation.

load helpers

@test "bit lengths pack constants together" {
    makes "0012 A0 1110 10C120" " DC AL.12(1),AL.4(2)" " DC AL.3(5)" " DC 3AL.4(1)" \
        " DC AL.4(1),C'A',AL.4(2)"
    makes "FF80" " DC FL.9'-1'"
}

@test "several operands and values share a statement, each aligned" {
    makes "01020304 C1000000 00000005 0006" " DC X'01,02',B'11,100',C'A',F'5',H'6'"
    makes "F1D2 F3C4 F0F0C5" " DC Z'-12,34',ZL3'5'"
}

@test "floating constants are exactly rounded" {
    makes "4019999A 41100000 401999999999999A" " DC E'0.1,0.99999999999',D'0.1'"
    makes "4019999999999999 329999999999999A" " DC L'0.1'"
    makes "C118000000000000 B300000000000000" " DC L'-1.5'"
    makes "001001D133A949F6 00000000" " DC D'5.4E-79',E'-0'"
}

@test "constants are rounded after their shift, and an exact half of many digits goes down" {
    local arch
    # These are the bytes that IBM's Assembler D makes.
    for arch in 360 370; do
        use_options --arch $arch
        makes "4200199A 4700001E 46000002" " DC ES2'0.1',ES4'478',ES5'1.5'"
        makes "42010000 47000001" " DC ES1'0.99999999',ES5'15.6'"
        makes "42012345 41100000" " DC ES1'1.13777923583984375'" " DC E'1.000000476837158203125'"
    done
}

@test "attributes and factors are as XF has them" {
    local fetch=(" MACRO" " TYPE &F" " LCLC &T" "&T SETC T'&F" " DC C'&T'" " MEND" " LCLA &N" "&N SETA 0")
    makes E400 "${fetch[@]}" " TYPE A" "A DS (&N)H"
    use_options --arch 370
    makes C800 "${fetch[@]}" " TYPE A" "A DS (&N)H"
    spells U "${fetch[@]}" " TYPE A" " AGO .B" "A DS 0X" ".B ANOP" "A DS 0C"
    spells J "${fetch[@]}" "A CSECT" " TYPE A" "A CSECT"
    makes "09" " DC AL1(L'(AREA))" "D DSECT" "AREA DS CL9"
    makes "0000 0101 02" "A DC XL2'0',(L'A)X'1',AL1(L'A)"
    makes "01000000 00000002 FF 000000000000000000000000" "T CSECT" " DC X'01'" " DC (*-T)F'2'" " DC X'FF'"
}

@test "a duplication factor may use its own statement's name" {
    makes "0102 0000" "T CSECT" " DC X'0102'" "PAD DC (4-(PAD-T))X'00'"
}

@test "S constants and absolute addresses use the USINGs of their kind" {
    makes "C002 3008" "T CSECT" " USING T,12" " DC S(*+2,8(3))"
    makes "41132100 41100100" "T CSECT" " USING *,15" "D EQU 0" " USING D,2" " LA 1,256(3)" \
        " DROP 2" " LA 1,256"
}

@test "PUSH and POP keep the USINGs, and DROP alone drops them all" {
    makes "5810B000 5810C000" "T CSECT" " USING T,12" " PUSH USING" " DROP ," " USING T,11" \
        " L 1,T" " POP USING" " L 1,T"
}

@test "EQU takes a length, and a type for conditional assembly" {
    makes "50 C6" " LCLC &T" "T CSECT" "A EQU T,80,C'F'" "&T SETC T'A" " DC AL1(L'A),C'&T'"
}

@test "ORG and CNOP define their names before they move" {
    makes "C1000700 00000002 00000000 00000008" "T CSECT" " DC C'A'" "N CNOP 0,4" " DC A(N)" \
        "O ORG T+12" " DC A(O)"
}

@test "OPSYN renames and removes operations" {
    makes "1812 FF" "COPYREG OPSYN LR" "LR OPSYN" " MACRO" " LR" " DC X'FF'" " MEND" \
        " COPYREG 1,2" " LR"
}

@test "System/370 instructions need --arch 370, and may otherwise be macros" {
    refuses "ICM is a System/370 instruction, which needs --arch 370" " ICM 1,7,0(2)"
    refuses "BER is a System/370 instruction" " BER 14"
    makes "01" " MACRO" " MVCL" " DC X'01'" " MEND" " MVCL"
    use_options --arch 370
    makes "BF172000 0E24 B2051000 F0351000003F 078E B20D0000 9C010180" " ICM 1,7,0(2)" " MVCL 2,4" \
        " STCK 0(1)" " SRP 0(4,1),63,5" " BER 14" " PTLB remark" " SIOF X'180'"
}

@test "weak references, external dummy sections and Q constants reach the dictionaries" {
    write_source "T CSECT" " WXTRN W" "P DXD 2F" "D DSECT" " DS XL3" "T CSECT" \
        " DC A(W),Q(P),QL2(D)" " CXD" " DC 0V(UNUSED)" " ENTRY T"
    run -0 asm360 -l - t.asm
    says "W         WX  0002" "P         XD  0003 000003 000008" "D         XD  0004 000007 000003" \
        "UNUSED    ER  0005" "0000      3C     00000C" "0003      2C     000004" \
        "0004      24     000008"
    never_says " LD "
}

@test "PUNCH and REPRO cards stand where they were written" {
    write_source " PUNCH ' PHASE A,*'" "T CSECT" " DC X'01'" " REPRO" "IT'S COPIED" " DC X'02'"
    asm360 t.asm
    iconv -f IBM037 -t LATIN1 t.obj | tr -c 'A-Z ,*'\' . | fold -w 80 | cut -c 1-11 >cards
    same "$(sed 's/^\.\(...\).*/\1/' cards | tr '\n' '|')" " PHASE A,* |ESD|TXT|IT'S COPIED|TXT|END|"
}

@test "END takes a translator's identification, and TITLE names the deck" {
    printf '%s\n' "DECK TITLE 'X'" "T CSECT" " BR 14" " END T,(C'PLS1939',0701,78100)" >t.asm
    asm360 t.asm
    same "$(hex_of t.obj 72 4)" C4C5C3D2
}

@test "ICTL with no continue column allows no continuation" {
    makes "C1" " ICTL 1,80" "$(printf '%-76s%s' " DC" "C'A'")"
}

@test "a V constant that makes no text refers to nothing" {
    write_source "T CSECT" " DC 0V(UNUSED)" "D DSECT" " DC V(MAPPED)" " COM" " DC V(SHARED)"
    run -0 asm360 -l - t.asm
    says "UNUSED    ER"
    never_says "MAPPED    ER" "SHARED    ER"
    run -0 asm360 --arch 370 -l - t.asm
    never_says " ER "
}

@test "each operand of a constant has its own location, and no copies leave bits packed" {
    makes "01 02" "T CSECT" " DC X'01',(*-T)X'02'"
    makes "A4" " DC BL.3'101',0BL.3'1',BL.3'1'"
}

@test "an absolute USING wins over no base at all" {
    makes "4110300C" " USING -8,3" " LA 1,4"
}

@test "a tab in a constant on a whole card is a character" {
    makes "C105C2" "$(printf '%-72s00000010' $' DC C\'A\tB\'')"
}
