* From the end of the IPL to the program's first instruction.
*
STARTUP  LA    12,4095
         LA    12,1(,12)
         MVC   READER,2            The IPL has left its unit here
         XC    2(2),2
         L     5,=A(ORIGIN/2048*2048)
         LA    6,2048
* Storage ends where a byte cannot be fetched.
         MVC   CHECKNEW+5(3),=AL3(MEASURED)
         LR    3,5
MEASURE  CLI   0(3),0
         AR    3,6
         C     3,TOP
         BL    MEASURE
MEASURED ST    3,TOP
* Without the protection feature, SSK fails and the key stays zero.
         MVC   CHECKNEW+5(3),=AL3(KEYED)
         LA    2,X'10'
SETKEY   SSK   2,5
         AR    5,6
         CR    5,3
         BL    SETKEY
         OI    USERPSW+1,X'10'
KEYED    MVC   CHECKNEW+5(3),=AL3(CHECKIN)
         MVC   CALLER+1(3),USERPSW+5
         S     3,=A(SAVESIZE)
         C     3,=A(FREE)
         BNL   FITS
         FAIL  80A,'the program does not fit in this storage'
FITS     LR    10,3
* No card loads what DS reserves. GAPS lists it, up to an address of 0.
         AIF   (NOT &FILLED).ZEROS
         MVI   FILLER,X'F5'
.ZEROS   L     5,=A(GAPS)
NEXTGAP  LM    3,4,0(5)
         LA    5,8(,5)
         BAL   14,FILL
         LTR   3,3
         BNZ   NEXTGAP
         AIF   (NOT &HEAP).NOHEAP
         L     1,=A(FREE)
         LR    0,10
         SR    0,1
         BAL   14,GIVE
.NOHEAP  AIF   (&FILLED).PATTERN
         XC    REGS(64),REGS
         XC    0(SAVESIZE,10),0(10)
         AGO   .LINKAGE
.PATTERN MVI   REGS,X'F4'
         MVC   REGS+1(63),REGS
         L     10,=A((PROGEND+7)/8*8)
         XC    4(4,10),4(10)
         MVC   CHECKNEW+5(3),=AL3(NOFLOAT)
         LD    0,REGS
         LD    2,REGS
         LD    4,REGS
         LD    6,REGS
NOFLOAT  MVC   CHECKNEW+5(3),=AL3(CHECKIN)
.LINKAGE ST    10,REGS+4*13
         MVC   REGS+4*15(4),USERPSW+4
         AIF   (NOT &PARM).NOPARM
         MVC   REGS+4(4),=A(PARMLIST)
.NOPARM  MVC   REGS+4*14(4),WAYOUT
         B     RESUME
         AIF   (&ASSIST).FAR
WAYOUT   DC    A(RETURN)
         AGO   .STARTED
.FAR     ANOP
WAYOUT   DC    0F'0',X'FFFE7960'   ASSIST's, which is past all storage
.STARTED ANOP
