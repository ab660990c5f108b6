# One mistake gives one error, and its remedy cures it.
load helpers

# cures REMEDY EDIT LINE...: the lines draw one error with this remedy. After the sed command that
# follows it they assemble without a message.
cures() {
    refuses "$1" "${@:3}"
    same "$(grep -c error: <<<"$output")" 1
    sed -i "$2" t.asm
    run -0 asm360 t.asm
    same "$output" ""
}

@test "the remedies for addresses" {
    local uses=(" L 2,A" " A 2,A" " ST 2,A" "A DC F'1'")
    cures "BALR 12,0 and USING *,12" '1i\ BALR 12,0\n USING *,12' "${uses[@]}"
    cures "YREGS" '1i\ YREGS' " USING *,R12" " LR R1,R2" "${uses[@]}"
    cures "did you mean START?" s/STRAT/START/ "START CSECT" " USING STRAT,12" "${uses[@]}"
    cures "put LTORG ahead" '/DS/i\ LTORG' " USING *,12" " L 1,=F'1'" " A 1,=F'2'" " DS 5000C"
    cures "put LTORG in this one" '/END/i\ LTORG' "A CSECT" "B CSECT" " USING *,12" " L 1,=F'1'"
    cures "=A(...)" 's/LA 1,FAR/L 1,=A(FAR)\n LTORG/' " USING *,12" " LA 1,FAR" " DS 5000C" "FAR DS F"
    cures "USING REC,register" '1i\ USING REC,2' " L 1,F" " L 2,F" "REC DSECT" "F DS F"
    cures "L 15,=V(SUB)" 's/LA 15,SUB/L 15,=V(SUB)/' " USING *,12" " EXTRN SUB" " LA 15,SUB"
    cures "L 1,=F'5000'" "s/LA 1,5000/L 1,=F'5000'/" " USING *,12" " LA 1,5000"
    cures "leave the base register out" 's/(,12)//' " USING *,12" " L 1,A(,12)" "A DS F"
}

@test "the remedies for statements and constants" {
    cures "indent it" 's/^LR/ LR/' "LR 1,2"
    cures "must start in the first column" 's/^ HERE/HERE/' " HERE LR 1,2"
    cures "a blank ends the operands" 's/, /,/' " LR 1, 2"
    cures "single quotes" "s/\"/'/g" ' DC C"A"'
    cures "CL3' '" "s/''/' '/" " DC CL3''"
    cures "use DS" s/DC/DS/ " DC F"
    cures "300C' '" s/CL300/300C/ " DC CL300' '"
    cures "C'A'" "s/,'/,C'/" " MVI 0(1),'A'"
    cures "&&" 's/&/\&\&/' " DC C'A&B'"
    cures "ORG T+8" 's/ORG 8/ORG T+8/' "T CSECT" " ORG 8"
    cures "HERE EQU *" 's/^HERE/HERE EQU *\n/' "HERE PRINT GEN"
    printf '%s\n' " MACRO" " MINE" " MEND" >MINE.txt
    refuses "MINE.txt is passed over" " MINE"
    mv MINE.txt MINE.mac
    asm360 t.asm
}

@test "an operation of another system is named as that" {
    local pair
    for pair in "LHI 1,4:ESA/390" "LG 1,0:z/Architecture" "BAKR 14,0:ESA/390" "LINK EP=A:OS or MVS" EOJ:DOS \
        "LOCTR:later assemblers"; do
        refuses "${pair#*:}" " ${pair%:*}"
        never_says "did you mean"
    done
}

@test "a guess is offered only for a likely slip" {
    refuses "did you mean MVC?" " MCV 0(1,1),0(2)"
    refuses "did you mean USING?" " USNG *,12"
    refuses "did you mean LOOP?" "LOOP DC A(LOP)"
    refuses "did you mean COUNT?" "COUNT DC A(C0UNT)"
    refuses "" " LQ 1,0" " MVX 0(1,1),0(2)" "FIELD1 DC A(FIELD2,B)" "A DS F"
    never_says "did you mean"
}

@test "what IBM's assemblers flag has a warning with a name" {
    warns ampersand " DC C'SALT & PEPPER'"
    warns subscript " LCLC &C" " DC C'&C(1)'"
    warns undefined " DS A(NOWHERE)"
    warns missing-value " DC 0F"
    warns complex "A CSECT" "B EQU A+A"
}

@test "a warning's earlier name is still taken" {
    echo " LR 1,2" >t.asm
    run -0 asm360 t.asm
    says "[-Wmissing-end]"
    run -0 asm360 -Wno-no-end t.asm
    same "$output" ""
    run -1 asm360 -Werror=no-end t.asm
}

@test "a line that is too long spoils no other line" {
    local remark
    remark=$(printf ' remark%.0s' {1..12})
    cures "end it by column 71" 's/ remark.*//' " USING *,12$remark" " L 2,A" "A DC F'1'"
    cures "end it by column 71" 's/ remark.*//' "N EQU 2$remark" " DC (N)F'1'"
    cures "end it by column 71" 's/ remark.*//' " YREGS ,$remark" " LR R1,R2"
    cures "end it by column 71" 's/ remark//g' " DC C'A$remark'"
}
