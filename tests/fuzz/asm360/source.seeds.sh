#!/bin/bash
# Fills the current folder with the assembler's cases and macros, each after a byte of choices.
# shellcheck source=../../support/tools.bash
source "${BASH_SOURCE[0]%/*}/../../support/tools.bash"

count=0
for file in "$ROOT"/tests/asm360/cases/*.asm "$ROOT"/share/macros/*; do
    { printf %s $((count++ % 10)) && cat "$file"; } >"${file##*/}"
done
printf '%s\n' "3X OPSYN LR" "D TITLE 'T'" " PRINT DATA" " PUSH USING,PRINT" " WXTRN W" "P DXD 2F" \
    " DC Q(P),AL.4(1),LS2E1'1.5',S(*)" " CXD" " POP USING" " SPACE 2" " EJECT" " MNOTE 4,'M'" \
    $'E\tEQU\t1,2,3' " SRP 0(4,1),63,5" " END ,(C'X',1,2)" >directives
printf '%s\n' "8A_LONG_NAME CSECT" "N EQU M+1" " DS (N)F" "U USING D,2" " USING D,U.F" " L 1,U.F" "X DROP U" \
    "&N SETA 1" " AHI 1,&N" " J X" " XPRNT 0,(1)" " ORG *+M" "M EQU L'F" "D DSECT" "F DS F" " END" >later
