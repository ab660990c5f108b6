* WTO, WTOR and WAIT.
*
         AIF   (NOT &WTO).NOTYPE
* SVC 153. Register 1 points at a halfword length and the text.
WTOTEXT  LA    5,2(,1)
         SR    8,8
         SR    6,6
         B     WTOSIZE
*
* SVC 35. Register 1 points at a halfword length, which counts itself
* and a halfword of flags, and then the text. For WTOR, the reply's
* length and address and the address of an ECB come first.
WTO      SR    8,8
         CLI   0(1),0
         BE    ONLYWTO
         LR    8,1
         LA    1,8(,1)
ONLYWTO  LA    5,4(,1)
         LH    6,=H'-4'
WTOSIZE  MVC   WORK(2),0(1)        It need not be on a boundary
         AH    6,WORK
         BNM   WTOSOUND
         FAIL  D23,'the length of a WTO list must be that of its text aX
               nd 4 more'
WTOSOUND DS    0H
         AIF   (NOT &PRINTS).NOLINE2
         BAL   13,ENDLINE
.NOLINE2 LR    3,5
         LR    4,6
         BAL   14,READABLE
         BAL   13,TYPE
         LTR   8,8
         BZ    SUCCESS
         L     3,4(,8)
         LA    4,4
         BAL   14,STORABLE
         LR    5,3
         L     3,0(,8)
         IC    4,0(,8)
         BAL   14,STORABLE
REPLY    LA    2,X'0A'
         BAL   14,EXCP
         BO    REPLY               The Cancel key
         MVC   0(4,5),=X'40000000'
         B     SUCCESS
.NOTYPE  AIF   (NOT &WAIT).NOWAIT2
*
* SVC 1. Every service is over when it returns, so an ECB that has not
* been posted never will be.
WAIT     TM    0(1),X'40'
         BO    SUCCESS
         FAIL  522,'this waits for an ECB that nothing will post'
.NOWAIT2 ANOP
