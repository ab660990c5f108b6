//AVERAGE  JOB  ,'AN ASSIST JOB'
//* multipunch run average.jcl
//STEP1    EXEC PGM=ASSIST
//SYSPRINT DD   SYSOUT=*
//SYSIN    DD   *
* Prints the average of the numbers on each card.
AVERAGE  CSECT
         USING AVERAGE,15
         XPRNT HEADING,L'HEADING
NEXTCARD XREAD CARD,80
         BNZR  14                 There are no more cards
         SR    3,3                The sum
         SR    4,4                The count
         LA    1,CARD
NUMBER   XDECI 5,0(,1)            This moves register 1 past the digits
         BO    DIVIDE
         AR    3,5
         LA    4,1(,4)
         B     NUMBER
DIVIDE   XDECO 4,LINE+1
         M     2,=F'1'
         DR    2,4
         XDECO 3,LINE+13
         XPRNT LINE,25
         B     NEXTCARD
HEADING  DC    C'1     NUMBERS     AVERAGE'
LINE     DC    CL25' '
CARD     DS    CL80
         DC    C'*'               This stops XDECI at the card's end
         END   AVERAGE
/*
//FT05F001 DD   *
  90  85  77
 -10   4
/*
//
