* Free storage, between the program and the end of the machine. Each
* free block starts with the address of the next higher one, or zero,
* and its own length. Lengths are rounded up to doublewords.
*
         AIF   (NOT &GETMAIN).NOSVCS
* SVC 10 gets if register 1 is negative. SVC 120 frees if register 15
* is odd, and may not fail if it has 2 on. Register 0 is the length.
MAIN10   N     0,=A(X'FFFFFF')
         LTR   1,1
         BNM   FREEMAIN
         LA    5,2
         B     GETMAIN
MAIN120  L     5,REGS+4*15
         TM    REGS+4*15+3,1
         BO    FREEMAIN
GETMAIN  BAL   14,TAKE
         ST    1,REGS+4
         BNZ   SUCCESS
         MVC   REGS+4*15(4),=F'4'
         N     5,=F'2'
         BZ    RESUME
         B     NOROOM
FREEMAIN LA    1,0(,1)
         BAL   14,GIVE
         B     SUCCESS
.NOSVCS  ANOP
NOROOM   FAIL  80A,'there is not that much free storage; give more withX
                --storage'
*
* Takes as many bytes as 0 says off the top of the first block that
* has them. Leaves 1 with their address or zero, and tests it.
TAKE     SR    1,1
         CL    0,TOP
         BH    TAKEN
         AH    0,=H'7'
         N     0,=F'-8'
         LA    1,FREELIST
TAKENEXT BAL   15,FOLLOW
         BZ    TAKEN
         L     3,4(,1)
         SR    3,0
         BM    TAKENEXT
         BP    TAKEPART
         MVC   0(4,2),0(1)
TAKEPART ST    3,4(,1)
         AR    1,3
TAKEN    LTR   1,1
         BR    14
*
* Moves 2 to the block at 1, and 1 to the next. Tests that for zero.
FOLLOW   LR    2,1
         L     1,0(,2)
         LTR   1,1
         BCR   8,15
         CR    1,2
         BCR   2,15
         FAIL  30A,'the program has stored into free storage'
*
* Gives back as many bytes as 0 says, at 1, and joins the neighbours.
GIVE     AH    0,=H'7'
         N     0,=F'-8'
         BCR   8,14
         LR    3,1
         LR    4,1
         AR    4,0
         LA    1,7
         NR    1,3
         BNZ   NOTOWNED
         C     3,=A(FREE)
         BL    NOTOWNED
         LA    1,SAVESIZE(,4)
         C     1,TOP
         BH    NOTOWNED
         LA    1,FREELIST
GIVENEXT BAL   15,FOLLOW
         BZ    GIVEHERE
         CR    1,3
         BL    GIVENEXT
         CR    4,1
         BH    NOTOWNED
         BL    GIVEHERE
         A     0,4(,1)
         L     1,0(,1)
GIVEHERE LR    4,2
         A     4,4(,2)
         CR    4,3
         BH    NOTOWNED
         BL    GIVENEW
         A     0,4(,2)
         LR    3,2
GIVENEW  ST    3,0(,2)
         ST    1,0(,3)
         ST    0,4(,3)
         BR    14
NOTOWNED FAIL  A0A,'this storage is free already, or GETMAIN never gaveX
                it'
FREELIST DC    2F'0'
