SQUARES  CSECT
         USING SQUARES,15         The caller leaves our address in 15
         LA    2,1
NEXT     LR    5,2
         MR    4,2
         XDECO 2,LINE             Write the number in decimal,
         XDECO 5,LINE+12          and then its square
         XPRNT LINE,24
         LA    2,1(,2)
         C     2,=F'3'
         BNH   NEXT
         SR    15,15              The return code
         BR    14
LINE     DS    CL24
         END
