# ASSIST's instructions. The values are those of its manual and of listings that it printed.
load helpers

@test "XDECO fills 12 bytes, with the sign next to the digits" {
    program " LM 2,5,=A(0,-7,X'7FFFFFFF',X'80000000')" ' XDECO 2,OUT' ' XDECO 3,OUT+12' \
        ' XDECO 4,OUT+24' ' XDECO 5,OUT+36' ' XPRNT OUT,48'
    prints "$(printf %12d 0 -7 2147483647 -2147483648)"
}

# converts OPERATION TEXT CODE VALUE SCANNED
converts() {
    program ' LA 2,255' " LA 3,=C'$2*'" " $1 2,0(,3)" "$(show_code)" "$(show 2)" ' SR 1,3' "$(show 1)"
    prints "$(printf '%s\n%s\n%08X' "$3" "$4" "$5")"
}

@test "XDECI takes a sign and up to 9 digits, and leaves register 1 after them" {
    converts XDECI '  12 3' 2 0000000C 4
    converts XDECI -1 1 FFFFFFFF 2
    converts XDECI +000 0 00000000 4
    converts XDECI 999999999 2 3B9AC9FF 9
    converts XDECI 1234567890 3 000000FF 10
    converts XDECI ' -' 3 000000FF 2
    converts XDECI '   ' 3 000000FF 3
}

@test "XHEXI takes up to 8 digits" {
    converts XHEXI ' 1AF' 2 000001AF 4
    converts XHEXI 89ABCDEF0 0 89ABCDEF 8
    converts XHEXI ' G' 3 000000FF 1
}

@test "an instruction that sets no condition code keeps it, and every register" {
    program ' LM 0,10,=11F'"'77'" ' LCR 0,0' ' XDECO 0,OUT' ' XHEXO 0,OUT' ' XPRNT OUT,1' "$(show_code)" \
        ' AR 0,1' ' AR 0,2' ' AR 0,7' ' AR 0,10' "$(show 0)"
    prints $'F\n1\n000000E7'
}

@test "XREAD sets code 1 at the end, and a read after that fails" {
    program ' XREAD OUT,5' ' XPRNT OUT,9' ' XREAD OUT' "$(show_code)"
    echo 'LOWER case' >cards
    prints $'LOWER\n1' --data cards
    program ' XREAD OUT' ' XREAD OUT'
    abends '' 6
    says --data
}

@test "the first byte is carriage control for ASSIST, and text otherwise, with a note" {
    program " XPRNT =C'1TOP',4" " XPRNT =C' ONE',4" " XPRNT =C'0TWO',4" " XPRNT =C'-THREE',6" \
        " XPRNT =C'1NEXT',5"
    prints $'TOP\nONE\n\nTWO\n\n\nTHREE\n\fNEXT' --assist
    same "${stderr-}" ""
    prints $'1TOP\n ONE\n0TWO\n-THREE\n1NEXT'
    says note: --assist
    program " XPRNT =C'HELLO',5"
    prints ELLO --assist
    says note:
}

@test "XDUMP has ASSIST's layout and fill patterns, at the addresses of the listing" {
    lines 'T CSECT' ' USING T,15' ' L 2,NUMBER' ' ST 4,ANSWER' ' XDUMP ANSWER,4' ' XDUMP ,' \
        ' BR 14' ' DS 0F' "NUMBER DC F'7'" " DC C'Ab 9'" 'ANSWER DS F' ' END' >t.asm
    prints "$(lines '' 'BEGIN XSNAP - CALL     1 AT C000000E USER STORAGE' '' \
        '                             CORE ADDRESSES SPECIFIED-     000020 TO 000024' \
        '000020   F4F4F4F4 F5F5F5F5 F5F5F5F5 00000000    F5F5F5F5 F5F5F5F5 F5F5F5F5 F5F5F5F5   *444455555555....5555555555555555*' \
        '' '' '' 'BEGIN XSNAP - CALL     2 AT C0000014 USER REGISTERS' '' \
        ' REGS 0-7      F4F4F4F4    F4F4F4F4    00000007    F4F4F4F4    F4F4F4F4    F4F4F4F4    F4F4F4F4    F4F4F4F4' \
        ' REGS 8-15     F4F4F4F4    F4F4F4F4    F4F4F4F4    F4F4F4F4    F4F4F4F4    00001028    FFFE7960    00001000')" --assist
}

@test "rows that repeat are left out of a dump" {
    program ' XDUMP AREA,128' ' B RETURN' ' ORG T+64' 'AREA DS CL128'
    run -0 multipunch run t.asm
    says $'\n000040   F5F5F5F5 ' $'\n  LINES    000060-0000A0    SAME AS ABOVE'
}

@test "a failure under ASSIST prints its completion dump, and operands need their boundaries" {
    program ' LA 3,1' ' L 2,T(3)'
    abends S0C6 6 --assist
    says "ASSIST COMPLETION DUMP" "SYSTEM = 0C6" "REGS 8-15" "USER STORAGE"
}

@test "XPNCH punches, and XGET and XPUT use data sets" {
    program " XPNCH =C'CARD',4" " LA 1,=CL8'IN'" ' XGET OUT,6' " LA 1,=CL8'NEW'" ' XPUT OUT,3' \
        " LA 1,=CL8'IN'" ' XGET OUT,6' "$(show_code)" " LA 1,=CL8'ABSENT'" ' XGET OUT,6' "$(show_code)"
    echo abcdefgh >in
    prints $'1\n3' --dd IN=in --dd NEW=new --punch cards.deck
    same "$(<new)" abc
    same "$(punch convert cards.deck --to text -o -)" CARD
    says "--dd ABSENT=FILE"
}
