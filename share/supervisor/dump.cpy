* XDUMP and the completion dump, in ASSIST's layout. Addresses are
* shown as the listing has them, counted from the program's origin.
* Registers and storage are shown as they are.
*
XDUMPREG LA    8,=CL9'REGISTERS'
         BAL   11,HEADING
         BAL   11,SHOWREGS
         B     DUMPEND
*
XDUMP    LA    2,4095
         BAL   14,XLENGTH
         BAL   11,BOUNDS
         LA    8,=CL9'STORAGE'
         BAL   11,HEADING
         BAL   10,SHOWCORE
DUMPEND  BAL   11,NEWLINE
         BAL   13,SHOWLINE
         B     RESUME
*
* A length of 1 leaves the dump going to the end of the program.
XLIMD    LA    2,4095
         BAL   14,XLENGTH
         BAL   11,BOUNDS
         ST    5,LIMITS
         C     4,ONE
         BE    RESUME
         ST    6,LIMITS+4
         B     RESUME
LIMITS   DC    A(ORIGIN,(PROGEND+7)/8*8+SAVESIZE)
*
* Puts the area's start in 5 and its end in 6. The supervisor is not
* the program's to see, so an address below the program is taken for
* one of the listing.
BOUNDS   C     3,AORIGIN
         BNL   BOUNDED
         A     3,AORIGIN
BOUNDED  BAL   14,READABLE
         LR    5,3
         LA    6,0(4,3)
         BR    11
*
* Blanks LINE, with the control for double spacing.
NEWLINE  MVI   LINE+1,C' '
         MVC   LINE+2(L'LINE-2),LINE+1
         MVI   LINE,C'0'
         BR    11
*
* Prints LINE, and blanks it for single spacing. It links through 13.
SHOWLINE ST    13,SHOWLINK
         LA    3,LINE
         LA    4,L'LINE
         BAL   13,PRINTCTL
         MVI   LINE,C' '
         MVC   LINE+1(L'LINE-1),LINE
         L     13,SHOWLINK
         BR    13
SHOWLINK DC    F'0'
*
* Writes the address in 2 at 1, as the listing has it.
LISTED   S     2,AORIGIN
         BAL   14,HEX
         MVC   0(6,1),DIGITS+2
         BR    13
*
* Writes the second word of the program's PSW at 1.
SHOWPSW  IC    2,USERPSW+4
         BAL   14,HEX
         MVC   0(2,1),DIGITS+6
         LA    1,2(,1)
         L     2,USERPSW+4
         B     LISTED
*
* Prints the heading of a dump of what the word at 8 names.
HEADING  LR    9,11
         BAL   11,NEWLINE
         MVC   LINE+1(41),=C'BEGIN XSNAP - CALL       AT          USER'
         MVC   LINE+43(9),0(8)
         L     2,CALLS
         LA    2,1(,2)
         ST    2,CALLS
         BAL   14,DECIMAL
         MVC   LINE+19(6),DIGITS+6
         LA    1,LINE+29
         BAL   13,SHOWPSW
         BAL   13,SHOWLINE
         BR    9
CALLS    DC    F'0'
*
* Writes 4 words from 8 at 1, with as many blanks as 7 says after each.
WORDS    LA    0,4
NEXTWORD L     2,0(,8)
         BAL   14,HEX
         MVC   0(8,1),DIGITS
         LA    1,8(7,1)
         LA    8,4(,8)
         BCT   0,NEXTWORD
         BR    13
*
SHOWREGS LA    8,REGS
         MVC   LINE(10),=C'0 REGS 0-7'
         BAL   6,EIGHT
         MVC   LINE(11),=C'  REGS 8-15'
         LR    6,11
EIGHT    LA    1,LINE+16
         LA    7,4
         BAL   13,WORDS
         BAL   13,WORDS
         BAL   13,SHOWLINE
         BR    6
*
* Prints the rows of 32 bytes that hold storage from 5 up to 6. It
* links through 10.
SHOWCORE MVI   LINE,C'0'
         MVC   LINE+30(39),=C'CORE ADDRESSES SPECIFIED-     ...... TO'
         LR    2,5
         LA    1,LINE+60
         BAL   13,LISTED
         LR    2,6
         LA    1,LINE+70
         BAL   13,LISTED
         BAL   13,SHOWLINE
         N     5,=F'-32'
ROW      LR    2,5
         LA    1,LINE+1
         BAL   13,LISTED
         LR    8,5
         LA    1,LINE+10
         LA    7,1
         BAL   13,WORDS
         LA    1,3(,1)
         BAL   13,WORDS
         MVI   LINE+87,C'*'
         MVC   LINE+88(32),0(5)
         MVI   LINE+120,C'*'
         LA    1,LINE+88
         LA    0,32
CHARS    LA    2,SHOWN
RANGES   CLC   0(1,1),0(2)
         BL    HIDDEN
         CLC   0(1,1),1(2)
         BNH   VISIBLE
         LA    2,2(,2)
         CLI   0(2),0
         BNE   RANGES
HIDDEN   MVI   0(1),C'.'
VISIBLE  LA    1,1(,1)
         BCT   0,CHARS
         BAL   13,SHOWLINE
* Rows that are equal to this one are passed over.
         LR    8,5
SAME     LA    5,32(,5)
         CR    5,6
         BNL   DIFFERS
         CLC   0(32,5),0(8)
         BE    SAME
DIFFERS  LA    2,32(,8)
         CR    2,5
         BE    NEXTROW
         MVC   LINE+3(39),=C'LINES    ......-......    SAME AS ABOVE'
         LA    1,LINE+12
         BAL   13,LISTED
         LR    2,5
         SH    2,=H'32'
         LA    1,LINE+19
         BAL   13,LISTED
         BAL   13,SHOWLINE
NEXTROW  CR    5,6
         BL    ROW
         BR    10
SHOWN    DC    C'  AIJRSZ09',X'0000' The ranges that are shown
         AIF   (NOT &ASSIST).NOLAST
*
* The dump after a failure. It links through 10, and keeps 9.
LASTDUMP BAL   11,NEWLINE
         MVC   LINE(24),=C'1 ASSIST COMPLETION DUMP'
         BAL   13,SHOWLINE
         MVC   LINE(18),=C'0PSW AT ABEND FFC5'
         L     2,USERPSW
         BAL   14,HEX
         MVC   LINE+18(4),DIGITS+4
         LA    1,LINE+23
         BAL   13,SHOWPSW
         MVC   LINE+38(26),=C'COMPLETION CODE   SYSTEM ='
         MVC   LINE+65(4),CODENAME+1
         CLI   CODENAME,C'S'
         BE    NAMED
         MVC   LINE+56(6),=C'  USER'
NAMED    BAL   13,SHOWLINE
         BAL   11,SHOWREGS
         MVC   LINE(10),=C'0 FLTR 0-6'
         MVC   CHECKNEW+5(3),=AL3(NOFLTR)
         STD   0,FLOATS
         STD   2,FLOATS+8
         STD   4,FLOATS+16
         STD   6,FLOATS+24
         LA    8,FLOATS
         LA    1,LINE+16
         LA    5,4
FLOATING LA    0,2
         SR    7,7
         BAL   13,NEXTWORD
         LA    1,8(,1)
         BCT   5,FLOATING
NOFLTR   BAL   13,SHOWLINE
         MVC   LINE(14),=C'1 USER STORAGE'
         BAL   13,SHOWLINE
         LM    5,6,LIMITS
         LR    11,10
         BAL   10,SHOWCORE
         LR    13,11
         B     ENDLINE
.NOLAST  ANOP
