# The later language and instructions, which --arch asks for.
load helpers

# is_later HEX LINE...: the lines are refused as they stand, and make these bytes with --arch 390.
is_later() {
    use_options
    refuses "" "${@:2}"
    use_options --arch 390
    makes "$@"
}

@test "long names and underscores" {
    is_later "0001 0002" "A_VERY_LONG_NAME DC H'1'" "_B DC Y(_B-A_VERY_LONG_NAME)"
}

@test "AMODE and RMODE" {
    is_later 07FE "T CSECT" "T AMODE 31" "T RMODE ANY" " BR 14"
}

@test "forward references in EQU, factors and lengths" {
    is_later "03 FFFF 000001" "SIZE EQU COUNT+1" " DC AL1(SIZE),(COUNT)X'FF',AL(SIZE)(1)" "COUNT EQU 2"
    refuses "" "A EQU B" "B EQU A" " DC A(A)"
}

@test "SET symbols need no declaration" {
    is_later 07 "&N SETA 3" "&C SETC '4'" " DC AL1(&N+&C)"
}

@test "a labelled USING, a dependent one, and a name on DROP" {
    is_later "D203 2004 3004 5810 4008" "A USING D,2" "B USING D,3" " MVC A.F,B.F" " DROP A,B" \
        "HERE DROP ," " USING HERE,4" " L 1,HERE+8" "D DSECT" " DS F" "F DS F"
    is_later "5810 C008 00000000 00000000" "T CSECT" " USING T,12" " USING D,AREA" " L 1,F" "AREA DC 2F'0'" \
        "D DSECT" " DS F" "F DS F"
}

@test "immediate and relative instructions" {
    is_later "A718FFFF A72A0005 A7F4FFFC A7840002 A736FFF8 8424FFF6" "T LHI 1,-1" " AHI 2,5" " J T" " JE *+4" \
        " BRCT 3,T" " BRXH 2,4,T"
}

@test "ASSIST's instructions have its encodings, and give way to a macro" {
    makes "5212 3004 5310 0000 6110 0000 6210 0000" " XDECO 1,4(2,3)" " XDECI 1,0" " XHEXI 1,0" " XHEXO 1,0"
    makes "E000 1000 0050 E022 1004 0085 E020 1000 5000 E060 0008 0004 E160 0000 0000" \
        " XREAD 0(,1)" " XPRNT 4(2,1)" " XPRNT 0(,1),(5)" " XDUMP 8" " XDUMP"
    makes 01 " MACRO" " XDECO &R,&A" " DC AL1(&R)" " MEND" " XDECO 1,2"
}

@test "COPY of a path, with either slash" {
    mkdir parts
    echo " DC X'2A'" >parts/one.mlc
    is_later 2A2A ' COPY parts\one.mlc' " COPY parts/one.mlc"
}

@test "a remark may reach column 72, but an operand may not" {
    is_later "1812 1834" "$(card ' LR 1,2 a long remark' .)" " LR 3,4"
    refuses "column 72" "$(printf ' DC X%s' "'$(printf '0%.0s' {1..68})'")" " LR 3,4"
}

@test "a macro's list that lacks its last parenthesis" {
    local macro=(" MACRO" " LIST &A" " DC AL1(&A(1))" " MEND")
    refuses "')'" "${macro[@]}" " LIST (1,2(3) remark"
    use_options --arch 390
    warns parenthesis "${macro[@]}" " LIST (1,2(3) remark"
}

@test "--arch any notes the first use, and --lines takes part of a file" {
    write_source "NOT SOURCE" "LONG_NAME DC H'1'" "OTHER_NAME DC H'2'"
    run -0 asm360 --arch any --lines 2-4 t.asm
    says "t.asm:2:1: note:"
    never_says t.asm:3
}
