* A program for OS. It lists the cards that are not blank, numbered.
* multipunch run numbered.asm --data CARDS
NUMBERED CSECT
         SAVE  (14,12)
         LR    R12,R15
         USING NUMBERED,R12
         ST    R13,SAVEAREA+4
         LA    R13,SAVEAREA
         OPEN  (INPUT,INPUT,OUTPUT,OUTPUT)
NEXT     GET   INPUT,TEXT
         IF    (CLC,TEXT,NE,BLANKS)
           AP    COUNT,=P'1'
           UNPK  LINE(3),COUNT
           OI    LINE+2,C'0'
           PUT   OUTPUT,LINE
         ENDIF
         B     NEXT
DONE     CLOSE (INPUT,,OUTPUT)
         WTO   'THE LIST IS DONE'
         L     R13,SAVEAREA+4
         RETURN (14,12),RC=0
SAVEAREA DS    18F
COUNT    DC    PL2'0'
LINE     DC    CL4' '
TEXT     DS    CL80
BLANKS   DC    CL80' '
INPUT    DCB   DDNAME=SYSIN,MACRF=GM,LRECL=80,EODAD=DONE
OUTPUT   DCB   DDNAME=SYSPRINT,MACRF=PM,RECFM=F,LRECL=84
         YREGS
         END
