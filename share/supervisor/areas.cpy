* Checking, filling and moving areas, and writing in hexadecimal.
*
* Fails unless the program itself could store into the area, or fetch.
STORABLE LA    3,0(,3)
         C     3,AORIGIN
         BNL   READABLE
         FAIL  0C4,'this would store below the program'
READABLE LA    3,0(,3)
         LR    0,3
         AR    0,4
         C     0,TOP
         BCR   13,14
         FAIL  0C5,'this area is beyond the end of storage'
*
* Fills the area with FILLER, by moving it onto itself one byte on.
FILL     LTR   4,4
         BCR   13,14
         MVC   0(1,3),FILLER
         LA    1,1(,3)
         BCTR  4,0
* Moves the area to the address in 1.
MOVE     LA    0,256
MOVEMORE CR    4,0
         BNH   MOVELAST
         MVC   0(256,1),0(3)
         AR    1,0
         AR    3,0
         SR    4,0
         B     MOVEMORE
MOVELAST S     4,ONE
         BCR   4,14
         EX    4,MOVESOME
         BR    14
MOVESOME MVC   0(0,1),0(3)
*
* Writes register 2 in DIGITS, as 8 hexadecimal digits.
HEX      ST    2,WORK
         UNPK  DIGITS(9),WORK(5)
         TR    DIGITS(8),HEXCHARS-C'0'
         BR    14
HEXCHARS DC    C'0123456789ABCDEF'
