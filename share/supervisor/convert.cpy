* ASSIST's instructions that turn numbers into text and back.
*
         AIF   (NOT &XDECO AND NOT &DUMP).NODEC
* Writes register 2 at the right of DIGITS, in decimal.
DECIMAL  CVD   2,WORK
         UNPK  DIGITS,WORK
         OI    DIGITS+11,X'F0'
         LA    1,DIGITS
         LA    0,11
LEADING  CLI   0(1),C'0'
         BNE   SIGN
         MVI   0(1),C' '
         LA    1,1(,1)
         BCT   0,LEADING
SIGN     LTR   2,2
         BCR   11,14
         BCTR  1,0
         MVI   0(1),C'-'
         BR    14
.NODEC   AIF   (NOT &XDECO).NODECO
*
XDECO    LA    4,12
         BAL   14,STORABLE
         L     2,0(,8)
         BAL   14,DECIMAL
         MVC   0(12,3),DIGITS
         B     RESUME
.NODECO  AIF   (NOT &XHEXO).NOHEXO
*
XHEXO    LA    4,8
         BAL   14,STORABLE
         L     2,0(,8)
         BAL   14,HEX
         MVC   0(8,3),DIGITS
         B     RESUME
.NOHEXO  AIF   (NOT &XDECI AND NOT &XHEXI).NOSCAN
*
* Moves 3 past blanks, and starts a value in 2 and a count in 6.
SKIP     SR    2,2
         SR    6,6
SKIPMORE CLI   0(3),C' '
         BCR   7,14
         LA    3,1(,3)
         B     SKIPMORE
*
* Leaves 0 with the last four bits of the byte at 3. Returns past the
* next instruction if the byte is a decimal digit.
DIGIT    IC    0,0(,3)
         N     0,=F'15'
         CLI   0(3),C'0'
         BCR   4,14
         CLI   0(3),C'9'
         BCR   2,14
         B     4(,14)
.NOSCAN  AIF   (NOT &XDECI).NODECI
*
XDECI    BAL   14,SKIP
         LR    5,3
         CLI   0(3),C'+'
         BE    DECNEXT
         CLI   0(3),C'-'
         BNE   DECDIGIT
DECNEXT  LA    3,1(,3)
DECDIGIT BAL   14,DIGIT
         B     DECEND
         MH    2,=H'10'
         ALR   2,0
         LA    6,1(,6)
         B     DECNEXT
DECEND   ST    3,REGS+4
         BCTR  6,0
         CL    6,=F'8'             From 1 to 9 digits
         BH    CC3
         CLI   0(5),C'-'
         BNE   DECSTORE
         LCR   2,2
DECSTORE ST    2,0(,8)
         ST    3,REGS+4
         LTR   2,2
         BZ    CC0
         BM    CC1
         B     CC2
.NODECI  AIF   (NOT &XHEXI).NOHEXI
*
XHEXI    BAL   14,SKIP
         LA    5,8
HEXDIGIT BAL   14,DIGIT
         B     HEXALPHA
HEXTAKE  SLL   2,4
         OR    2,0
         LA    3,1(,3)
         LA    6,1(,6)
         BCT   5,HEXDIGIT
HEXEND   ST    3,REGS+4
         LTR   6,6
         BZ    CC3
         ST    2,0(,8)
         ST    3,REGS+4
         LTR   5,5
         BZ    CC0
         B     CC2
HEXALPHA CLI   0(3),C'A'
         BL    HEXEND
         CLI   0(3),C'F'
         BH    HEXEND
         AH    0,=H'9'
         B     HEXTAKE
.NOHEXI  ANOP
