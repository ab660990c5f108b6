* SVC 11, TIME. A System/360 has no calendar, so the time is that of
* the deck's making, and as much more as the interval timer has lost.
* Register 1 asks for timer units (0), hundredths (1) or digits (2).
*
TIME     MVC   REGS+4(4),DATE
         LA    5,3
         NR    5,1
         SR    2,2
         SR    3,3
         SL    3,TIMER
         D     2,=F'768'           Timer units in a hundredth
         A     3,CLOCK
         SR    2,2
         D     2,=F'8640000'       Hundredths in a day
         ST    2,REGS
         C     5,ONE
         BE    SUCCESS
         BH    TIMEDEC
         MH    2,=H'384'
         ST    2,REGS
         B     SUCCESS
* Each minute counts for 10000 and not 6000, and each hour for 100
* minutes and not 60.
TIMEDEC  LR    6,2
         SRDL  2,32
         D     2,=F'6000'
         LR    4,3
         SR    2,2
         D     2,=F'60'
         MH    4,=H'4000'
         M     2,=F'400000'
         AR    6,4
         AR    6,3
         CVD   6,WORK
         LM    2,3,WORK
         SRDL  2,4
         ST    3,REGS
         B     SUCCESS
DATE     DC    0F'0',X'00&DATE.F'
CLOCK    DC    F'&CLOCK'
