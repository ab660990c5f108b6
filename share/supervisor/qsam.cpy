* OPEN, CLOSE, GET and PUT. Register 9 points at the DCB. What must be
* remembered about it is kept in fields that OS fills in at OPEN too.
*
DCB      DSECT
         ORG   DCB+32
EODAD    DS    A
RECFM    DS    X
UNDEFINE EQU   X'C0'
VARIABLE EQU   X'40'
         ORG   DCB+40
DCBNAME  DS    CL8
OFLGS    DS    X                   While open, ACCESS follows this
ISOPENED EQU   X'10'
         DS    X
MACR     DS    XL2
LOCATE   EQU   X'08'
         ORG   DCB+62
BLKSIZE  DS    H
PROGRESS DS    0X                  READING or WRITING, and:
TRIED    EQU   X'08'               KEPT has what ACCESS has replaced
PENDING  EQU   X'04'               The buffer is yet to be written
ENTRY    DS    A
KEPT     DS    XL4
ROOM     DS    F                   The longest record
BUFFER   DS    A
         DS    H
LRECL    DS    H
CHAIN    DS    A                   The next DCB that is open
RECORD   DS    A                   The area when a call gives none
$NUCLEUS CSECT
         USING DCB,9
*
* SVC 19. Register 1 points at words of an option and a DCB's address.
* The last has its top bit on.
OPEN     LR    10,1
         XC    REGS+4*15(4),REGS+4*15
OPENNEXT BAL   13,NEXTDCB
         TM    OFLGS,ISOPENED
         BO    OPENDONE
         TM    PROGRESS,TRIED
         BO    KEEPING
         MVC   KEPT,OFLGS
KEEPING  MVI   PROGRESS,TRIED
         MVC   OFLGS+1(3),=AL3(ACCESS)
         LA    1,DCBNAME
         BAL   14,FINDDD
         LA    5,READING
         TM    0(10),X'0F'
         BZ    OPENDD
         LA    5,WRITING
         BO    OUTPUT
         FAIL  013,'a data set is opened for INPUT or for OUTPUT'
* Output that the job says nothing about is printed, if it could be.
OUTPUT   CLI   DDNAME,0
         BNE   OPENDD
         CLC   LRECL,=H'137'
         BH    OPENDD
         LA    8,PRINTDD
OPENDD   BAL   11,DDOPEN
         BZ    DESCRIBE
         LA    1,DCBNAME
         BAL   14,MISSING
         MVI   REGS+4*15+3,8
         B     OPENDONE
* What the DCB leaves out is the DD's, or that of a card or a line.
DESCRIBE CLI   RECFM,0
         BNE   SIZES
         MVC   RECFM,DDRECFM
SIZES    LH    0,LRECL
         LTR   0,0
         BP    SIZED
         AH    0,DDLRECL
         BP    SIZED
         AH    0,BLKSIZE
         BP    SIZED
         LA    0,80
         TM    RECFM,X'06'
         BZ    SIZED
         LA    0,133
SIZED    STH   0,LRECL
         ST    0,ROOM
         BAL   14,TAKE
         BZ    NOROOM
         ST    1,BUFFER
         ST    8,ENTRY
         LA    5,TRIED(,5)
         STC   5,PROGRESS
         OI    OFLGS,ISOPENED
         MVC   CHAIN,OPENED
         ST    9,OPENED
OPENDONE TM    0(10),X'80'
         LA    10,4(,10)
         BZ    OPENNEXT
         B     RESUME
PRINTDD  DD    PRINTER,P
OPENED   DC    A(0)
*
* Takes the DCB of the list's word at 10, or the one at 3.
NEXTDCB  L     3,0(,10)
THISDCB  LA    4,96
         BAL   14,STORABLE
         LR    9,3
         L     8,ENTRY
         BR    13
*
* SVC 20, with a list like that of OPEN.
CLOSE    LR    10,1
CLOSNEXT BAL   13,NEXTDCB
         TM    OFLGS,ISOPENED
         BZ    CLOSDONE
         BAL   11,FLUSH
         BAL   11,DDCLOSE
         MVC   OFLGS(4),KEPT
         MVI   PROGRESS,0
         MVC   LRECL,ROOM+2
         LM    0,1,ROOM
         BAL   14,GIVE
         LA    1,OPENED-(CHAIN-DCB)
UNCHAIN  LR    2,1
         L     1,CHAIN-DCB(,2)
         LTR   1,1
         BZ    CLOSDONE
         CR    1,9
         BNE   UNCHAIN
         MVC   CHAIN-DCB(4,2),CHAIN
CLOSDONE TM    0(10),X'80'
         LA    10,4(,10)
         BZ    CLOSNEXT
         B     SUCCESS
*
* At the program's return, writes the records that are still pending.
* A DCB whose storage has been used for something else ends the chain.
CLOSEALL LR    10,11
         L     9,OPENED
ALLNEXT  LTR   9,9
         BCR   8,10
         CLC   OFLGS+1(3),=AL3(ACCESS)
         BCR   7,10
         MVI   OFLGS+3,X'FF'
         L     8,ENTRY
         BAL   11,FLUSH
         L     9,CHAIN
         B     ALLNEXT
*
* Takes the DCB at 1, which must be open, and the area: the buffer in
* locate mode, or else the one at 0, the DCB's own, or the buffer.
* Register 6 has the DCB's way, READING or WRITING, or both if any.
PREPARE  LR    5,0
         LR    3,1
         BAL   13,THISDCB
         TM    OFLGS,ISOPENED
         BO    PREPARED
         TM    PROGRESS,TRIED
         BZ    UNOPENED
         LA    1,DCBNAME
         BAL   14,MISSING
         XC    DDNOTE,DDNOTE
         LA    2,X'013'
         LA    3,LACK
         B     SYSTEM
UNOPENED FAIL  013,'this DCB is not open'
PREPARED EX    6,HASWAY
         BNZ   PERMIT
         FAIL  013,'this DCB was opened for the other direction'
HASWAY   TM    PROGRESS,0
PERMIT   LA    1,KEPT+2
         TM    PROGRESS,READING
         BO    MODE
         LA    1,KEPT+3
MODE     TM    0(1),LOCATE
         BO    BUFFERED
         N     5,=A(X'FFFFFF')
         BCR   7,11
         A     5,RECORD
         BCR   7,11
BUFFERED L     5,BUFFER
         BR    11
*
* SVC 150, which IBM's own GET and PUT come to. SVCs 151 and 152.
GETORPUT LA    6,READING+WRITING
         BAL   11,PREPARE
         TM    PROGRESS,READING
         BO    GETTING
         B     PUTTING
GET      LA    6,READING
         BAL   11,PREPARE
GETTING  ST    5,REGS+4
         LR    3,5
         L     4,ROOM
         BAL   14,STORABLE
         LR    6,4
         BAL   14,ISVARY
         BNE   GETTEXT
         LA    5,4(,5)
         SH    6,=H'4'
GETTEXT  BAL   11,DDREAD
         BO    GETEND
         CLI   DDKIND,C'T'
         BNE   GOT
         CLI   DDCARDS,0
         BNE   GOT
         TM    STATUS+1,X'40'      Incorrect length
         BZ    GOT
         CLC   RESIDUAL,=H'0'
         BNE   GOT
         FAIL  002,'a line of this file is longer than LRECL'
GOT      TM    RECFM,VARIABLE
         BZ    SUCCESS
         BAL   14,ISVARY
         BNE   GOTSIZE
         LA    6,4(,6)
         STH   6,WORK
         SH    5,=H'4'
         MVC   0(2,5),WORK
         XC    2(2,5),2(5)
GOTSIZE  STH   6,LRECL
         B     SUCCESS
GETEND   CLC   EODAD+1(3),ONE+1
         BH    GETLEAVE
         FAIL  337,'the data has ended, and the DCB has no EODAD'
GETLEAVE MVC   USERPSW+5(3),EODAD+1
         B     SUCCESS
*
PUT      LA    6,WRITING
         BAL   11,PREPARE
PUTTING  ST    5,REGS+4
         C     5,BUFFER
         BE    PUTLATER
         BAL   11,PUTNOW
         B     SUCCESS
PUTLATER BAL   11,FLUSH
         OI    PROGRESS,PENDING
         B     SUCCESS
*
* Writes the record in the buffer, if there is one; or the one at 5.
FLUSH    TM    PROGRESS,PENDING
         BCR   8,11
         NI    PROGRESS,255-PENDING
         L     5,BUFFER
PUTNOW   LH    6,LRECL
         BAL   14,ISVARY
         BNE   PUTTEXT
         MVC   WORK(2),0(5)
         LH    6,WORK
         C     6,ROOM
         BH    BADSIZE
         LA    5,4(,5)
         SH    6,=H'4'
PUTTEXT  LTR   4,6
         BM    BADSIZE
         LR    3,5
         BAL   14,READABLE
         IC    0,RECFM
         B     DDWRITE
BADSIZE  FAIL  002,'this record has a length below 4 or above LRECL'
*
* Sets code 0 if records start with their length.
ISVARY   IC    0,RECFM
         N     0,=A(UNDEFINE)
         CH    0,=AL2(VARIABLE)
         BR    14
         DROP  8,9
