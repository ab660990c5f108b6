* What a supervisor can be asked for. A job's own source copies this,
* sets what it needs, copies NUCLEUS, and ends with its tables.
*
* Services:
         GBLB  &XDECO,&XDECI,&XHEXO,&XHEXI,&XREAD,&XPRNT,&XPNCH
         GBLB  &XDUMP,&XGET,&WTO,&WAIT,&TIME,&GETMAIN,&QSAM
* ASSIST's carriage control, entry registers and completion dump:
         GBLB  &ASSIST
* Its fill patterns, and its save area just past the program:
         GBLB  &FILLED
* Whether the program is passed a PARM, and has lost its cards:
         GBLB  &PARM,&NOCARDS
* In hexadecimal: the program's first byte, the byte after its last,
* its entry point, and the first byte that is free.
         GBLC  &ORIGIN,&END,&ENTRY,&FREE
* The units, in hexadecimal. The reader is the one that was loaded.
         GBLC  &PUNCH,&PRINTER,&CONSOLE
* The date as YYDDD, and the time in hundredths of a second.
         GBLC  &DATE,&CLOCK
*
* An entry in a table of services.
         MACRO
&NAME    SERVE &KEY,&ROUTINE
&NAME    DC    0F'0',AL1(&KEY),AL3(&ROUTINE)
         MEND
*
* Text after a byte that gives its length.
         MACRO
&NAME    TEXT  &TEXT
&NAME    DC    AL1(L'T&SYSNDX)
T&SYSNDX DC    C&TEXT
         MEND
*
* Ends the run with a system completion code and a reason.
         MACRO
&NAME    FAIL  &CODE,&TEXT
&NAME    BAL   14,FAILED
         DC    XL2'&CODE'
         TEXT  &TEXT
         DS    0H
         MEND
*
* A data set that the job has. KIND is R for the reader, P for the
* printer, C for the punch, T for a tape, N for one that is still
* empty, D for a dummy, and M for one that the job names but lacks.
* With CARDS, a record may be longer than the program asks for.
         MACRO
&NAME    DD    &DDNAME,&KIND,&UNIT=0,&RECFM=0,&LRECL=0,&CARDS=0
&NAME    DC    0H'0',CL8'&DDNAME',XL2'&UNIT',C'&KIND',X'00'
         DC    XL1'&RECFM',AL1(&CARDS),AL2(&LRECL)
         MEND
*
* The end of the data sets, which stands for any that is not there.
         MACRO
         ENDDDS
         DC    XL10'00',C'M',XL5'00'
         MEND
