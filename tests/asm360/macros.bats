#!/usr/bin/env bats
# Rules of the macro language, as Assemblers D and XF have them, and the libraries.

load helpers

TYPES=(" MACRO" " TYPE &P" " LCLC &T" " LCLA &N" "&T SETC T'&P" "&N SETA N'&P" " DC C'&T&N'" " MEND")

@test "an operand has the attributes of the symbol that it starts with" {
    spells "C1C1C1C2N1O0U1M1X" "${TYPES[@]}" "CALL TYPE W" " TYPE W+4" " TYPE W(3)" " TYPE (W,2)" \
        " TYPE X'1F'" " TYPE" " TYPE =F'1'" " TYPE CALL" "W DC C'X'"
}

@test "what SET symbols make up is only a string" {
    spells "U1U1U1U1" "${TYPES[@]}" " LCLA &A" " LCLC &C,&L,&K" "&C SETC 'W'" "&L SETC '(1,2)'" \
        "&K SETC 'P=1,2'" " TYPE &A" " TYPE &C" " TYPE &L" " TYPE &K" "W DS 0C"
}

@test "a parameter passes on its sublist, and an entry is not split again" {
    spells "U2U1" "${TYPES[@]}" " MACRO" " OUTER &Q" " TYPE &Q" " TYPE &Q(1)" " MEND" \
        " OUTER ((1,2),3)"
}

@test "a generated symbol has no attributes" {
    spells "U1" "${TYPES[@]}" " MACRO" " MAKE" "G DS 0C" " MEND" " MAKE" " TYPE G"
}

@test "a length that is an expression hides the type, except from XF" {
    spells "U1" "${TYPES[@]}" " TYPE X" "X DS 0CL(2*2)"
    use_options --arch 370
    spells "C1" "${TYPES[@]}" " TYPE X" "X DS 0CL(2*2)"
}

@test "the fields are those of the model, whatever is substituted" {
    spells "< /Z>" " MACRO" " IN &A,&B" " DC C'<&A/&B>'" " MEND" " LCLC &S" "&S SETC ' '" " IN &S,Z"
    spells "<>" " MACRO" " IN &A" " DC C'<&A>'" " MEND" " LCLC &S" " IN &S REMARK"
}

@test "two ampersands stay two until a constant takes them" {
    spells "&Z4" " LCLC &C" " LCLA &K" "&C SETC '&&Z'''" "&K SETA K'&C" "&C SETC '&C'(1,3)" \
        " DC C'&C&K'"
}

@test "SETC repeats, joins and cuts strings" {
    spells "ABABAB-CD" " LCLC &C" "&C SETC (3)'AB'.'-'.'BCD'(2,9)" " DC C'&C'"
}

@test "a parenthesis after a SET symbol that is no array is text" {
    use_options -Wno-subscript
    makes "58120008" " LCLA &D" "&D SETA 8" " L 1,&D(2)"
}

@test "system variables" {
    export SOURCE_DATE_EPOCH=86461
    use_options --sysparm "A¬B"
    spells "A¬B 01/02/70 00.01 0001 T N" " MACRO" " M" \
        " DC C'&SYSPARM &SYSDATE &SYSTIME &SYSNDX &SYSECT &SYSLIST(0)'" " MEND" "T CSECT" "N M"
}

@test "AIFB and AGOB branch, and ACTR allows longer loops" {
    makes "1388" " LCLA &I" " ACTR 6000" ".L ANOP" "&I SETA &I+1" " AIFB (&I LT 5000).L" " AGOB .E" \
        " DC X'FF'" ".E DC H'&I'"
}

@test "a branch may lead past an END" {
    makes "02" " AGO .TWO" " DC X'01'" " END" ".TWO DC X'02'"
}

@test "macros and COPY code are found in any letter case, with each suffix" {
    mkdir "my lib" other
    for file in ONE two.mac Three.CPY four.asm FIVE.macro; do
        printf '%s\n' "* comment" " MACRO" " ${file%.*}" " DC C'${file:0:1}'" " MEND" >"my lib/$file"
    done
    printf '%s\n' " MACRO" " ONE" " DC C'?'" " MEND" >other/ONE
    echo " COPY INNER" >other/outer.cpy
    echo " DC C'!'" >inner.copy
    use_options -I "my lib" -I other
    spells "OtTfF!" " ONE" " TWO" " THREE" " four" " FIVE" " COPY OUTER"
    asm360 "${OPTIONS[@]}" -MD t.asm
    same "$(head -1 t.d)" 't.obj: t.asm other/outer.cpy inner.copy my\ lib/ONE my\ lib/two.mac my\ lib/Three.CPY my\ lib/four.asm my\ lib/FIVE.macro'
}

@test "a library macro may copy its declarations, and branch over them" {
    echo " GBLA &G" >decl.cpy
    printf '%s\n' " MACRO" " LIB" " AGO .GO" " COPY DECL" " lcla &L" ".GO ANOP" "&G SETA &G+1" \
        " DC AL1(&G,&L)" " MEND" >lib.mac
    makes "0100 0200" " LIB" " LIB"
}

@test "a COPY that a branch skips need not exist" {
    makes "01" " AGO .ON" " COPY ABSENT" ".ON DC X'01'"
    refuses "no file for COPY ABSENT" " COPY ABSENT"
}

@test "wrong macros and calls are explained" {
    refuses "M has no keyword KYE=" " MACRO" " M &KEY=" " MEND" " M KYE=1"
    says "did you mean &KEY?"
    refuses "KEY= is given twice" " MACRO" " M &KEY=" " MEND" " M KEY=1,KEY=2"
    refuses "this MACRO has no MEND" " MACRO" " M"
    refuses "no statement of M is named .DONW" " MACRO" " M" " AGO .DONW" ".DONE MEND" " M"
    says "did you mean .DONE?"
    refuses "&P is used as a number, and its value 'X' is not" " MACRO" " M &P" " AIF (&P GT 1).E" \
        ".E MEND" " M X"
    refuses "&A needs a subscript from 1 to 3" " LCLA &A(3)" "&A(4) SETA 1"
    refuses "so SETC cannot set it" " LCLA &A" "&A SETC 'X'"
    refuses "&SYSNDX exists only in a macro" " DC C'&SYSNDX'"
    refuses "MEXIT must stand in a macro definition" " MEXIT"
    refuses "TOO BAD (MNOTE 8)" " MNOTE 8,'TOO BAD'"
    echo " DC X'01'" >plain.cpy
    refuses "plain.cpy does not define the macro PLAIN" " PLAIN"
}

@test "AND between numbers works on bits" {
    makes "00" " LCLB &B" "&B SETB (2 AND 1)" " DC AL1(&B)"
}

@test "a generated sequence symbol is no name" {
    makes "01" " LCLC &N" "&N SETC '.N'" "&N DC X'01'"
}
