/* The System/360 instruction set, and what later machines and ASSIST added to it. The assembler,
 * the disassembler, the CPU's decoder and the instruction reference all come from these rows.
 *
 * Each list calls ROW(mnemonic, opcode, form, feature, first, second, alignment, traits, name);
 * S360Instruction, in s360.h, explains the columns. */
#pragma once

/* clang-format off */

/* Every instruction of System/360. */
#define S360_INSTRUCTIONS(ROW) \
    /* Standard instruction set */ \
    ROW(SPM,   0x04, RR_R1,    STANDARD, GENERAL, NONE,    1, CC,     "Set program mask") \
    ROW(BALR,  0x05, RR,       STANDARD, GENERAL, GENERAL, 1, BRANCH, "Branch and link") \
    ROW(BCTR,  0x06, RR,       STANDARD, GENERAL, GENERAL, 1, BRANCH, "Branch on count") \
    ROW(BCR,   0x07, RR,       STANDARD, MASK,    GENERAL, 1, BRANCH, "Branch on condition") \
    ROW(SVC,   0x0A, RR_I,     STANDARD, NONE,    NONE,    1, SPECIAL,"Supervisor call") \
    ROW(LPR,   0x10, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Load positive") \
    ROW(LNR,   0x11, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Load negative") \
    ROW(LTR,   0x12, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Load and test") \
    ROW(LCR,   0x13, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Load complement") \
    ROW(NR,    0x14, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "AND") \
    ROW(CLR,   0x15, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Compare logical") \
    ROW(OR,    0x16, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "OR") \
    ROW(XR,    0x17, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Exclusive OR") \
    ROW(LR,    0x18, RR,       STANDARD, GENERAL, GENERAL, 1, PLAIN,  "Load") \
    ROW(CR,    0x19, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Compare") \
    ROW(AR,    0x1A, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Add") \
    ROW(SR,    0x1B, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Subtract") \
    ROW(MR,    0x1C, RR,       STANDARD, PAIR,    GENERAL, 1, PLAIN,  "Multiply") \
    ROW(DR,    0x1D, RR,       STANDARD, PAIR,    GENERAL, 1, PLAIN,  "Divide") \
    ROW(ALR,   0x1E, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Add logical") \
    ROW(SLR,   0x1F, RR,       STANDARD, GENERAL, GENERAL, 1, CC,     "Subtract logical") \
    ROW(STH,   0x40, RX,       STANDARD, GENERAL, NONE,    2, PLAIN,  "Store halfword") \
    ROW(LA,    0x41, RX,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Load address") \
    ROW(STC,   0x42, RX,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Store character") \
    ROW(IC,    0x43, RX,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Insert character") \
    ROW(EX,    0x44, RX,       STANDARD, GENERAL, NONE,    2, SPECIAL,"Execute") \
    ROW(BAL,   0x45, RX,       STANDARD, GENERAL, NONE,    2, BRANCH, "Branch and link") \
    ROW(BCT,   0x46, RX,       STANDARD, GENERAL, NONE,    2, BRANCH, "Branch on count") \
    ROW(BC,    0x47, RX,       STANDARD, MASK,    NONE,    2, BRANCH, "Branch on condition") \
    ROW(LH,    0x48, RX,       STANDARD, GENERAL, NONE,    2, PLAIN,  "Load halfword") \
    ROW(CH,    0x49, RX,       STANDARD, GENERAL, NONE,    2, CC,     "Compare halfword") \
    ROW(AH,    0x4A, RX,       STANDARD, GENERAL, NONE,    2, CC,     "Add halfword") \
    ROW(SH,    0x4B, RX,       STANDARD, GENERAL, NONE,    2, CC,     "Subtract halfword") \
    ROW(MH,    0x4C, RX,       STANDARD, GENERAL, NONE,    2, PLAIN,  "Multiply halfword") \
    ROW(CVD,   0x4E, RX,       STANDARD, GENERAL, NONE,    8, PLAIN,  "Convert to decimal") \
    ROW(CVB,   0x4F, RX,       STANDARD, GENERAL, NONE,    8, PLAIN,  "Convert to binary") \
    ROW(ST,    0x50, RX,       STANDARD, GENERAL, NONE,    4, PLAIN,  "Store") \
    ROW(N,     0x54, RX,       STANDARD, GENERAL, NONE,    4, CC,     "AND") \
    ROW(CL,    0x55, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Compare logical") \
    ROW(O,     0x56, RX,       STANDARD, GENERAL, NONE,    4, CC,     "OR") \
    ROW(X,     0x57, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Exclusive OR") \
    ROW(L,     0x58, RX,       STANDARD, GENERAL, NONE,    4, PLAIN,  "Load") \
    ROW(C,     0x59, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Compare") \
    ROW(A,     0x5A, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Add") \
    ROW(S,     0x5B, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Subtract") \
    ROW(M,     0x5C, RX,       STANDARD, PAIR,    NONE,    4, PLAIN,  "Multiply") \
    ROW(D,     0x5D, RX,       STANDARD, PAIR,    NONE,    4, PLAIN,  "Divide") \
    ROW(AL,    0x5E, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Add logical") \
    ROW(SL,    0x5F, RX,       STANDARD, GENERAL, NONE,    4, CC,     "Subtract logical") \
    ROW(SSM,   0x80, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED, "Set system mask") \
    ROW(LPSW,  0x82, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED_CC, "Load PSW") \
    ROW(DIAGNOSE, 0x83, SI,       STANDARD, NONE,    NONE,    1, PRIVILEGED, "Diagnose") \
    ROW(BXH,   0x86, RS,       STANDARD, GENERAL, GENERAL, 2, BRANCH, "Branch on index high") \
    ROW(BXLE,  0x87, RS,       STANDARD, GENERAL, GENERAL, 2, BRANCH, "Branch on index low or equal") \
    ROW(SRL,   0x88, RS_SHIFT, STANDARD, GENERAL, NONE,    1, PLAIN,  "Shift right single logical") \
    ROW(SLL,   0x89, RS_SHIFT, STANDARD, GENERAL, NONE,    1, PLAIN,  "Shift left single logical") \
    ROW(SRA,   0x8A, RS_SHIFT, STANDARD, GENERAL, NONE,    1, CC,     "Shift right single") \
    ROW(SLA,   0x8B, RS_SHIFT, STANDARD, GENERAL, NONE,    1, CC,     "Shift left single") \
    ROW(SRDL,  0x8C, RS_SHIFT, STANDARD, PAIR,    NONE,    1, PLAIN,  "Shift right double logical") \
    ROW(SLDL,  0x8D, RS_SHIFT, STANDARD, PAIR,    NONE,    1, PLAIN,  "Shift left double logical") \
    ROW(SRDA,  0x8E, RS_SHIFT, STANDARD, PAIR,    NONE,    1, CC,     "Shift right double") \
    ROW(SLDA,  0x8F, RS_SHIFT, STANDARD, PAIR,    NONE,    1, CC,     "Shift left double") \
    ROW(STM,   0x90, RS,       STANDARD, GENERAL, GENERAL, 4, PLAIN,  "Store multiple") \
    ROW(TM,    0x91, SI,       STANDARD, NONE,    NONE,    1, CC,     "Test under mask") \
    ROW(MVI,   0x92, SI,       STANDARD, NONE,    NONE,    1, PLAIN,  "Move immediate") \
    ROW(TS,    0x93, S,        STANDARD, NONE,    NONE,    1, CC,     "Test and set") \
    ROW(NI,    0x94, SI,       STANDARD, NONE,    NONE,    1, CC,     "AND immediate") \
    ROW(CLI,   0x95, SI,       STANDARD, NONE,    NONE,    1, CC,     "Compare logical immediate") \
    ROW(OI,    0x96, SI,       STANDARD, NONE,    NONE,    1, CC,     "OR immediate") \
    ROW(XI,    0x97, SI,       STANDARD, NONE,    NONE,    1, CC,     "Exclusive OR immediate") \
    ROW(LM,    0x98, RS,       STANDARD, GENERAL, GENERAL, 4, PLAIN,  "Load multiple") \
    ROW(SIO,   0x9C, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Start I/O") \
    ROW(TIO,   0x9D, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Test I/O") \
    ROW(HIO,   0x9E, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Halt I/O") \
    ROW(TCH,   0x9F, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Test channel") \
    ROW(MVN,   0xD1, SS_L,     STANDARD, NONE,    NONE,    1, PLAIN,  "Move numerics") \
    ROW(MVC,   0xD2, SS_L,     STANDARD, NONE,    NONE,    1, PLAIN,  "Move characters") \
    ROW(MVZ,   0xD3, SS_L,     STANDARD, NONE,    NONE,    1, PLAIN,  "Move zones") \
    ROW(NC,    0xD4, SS_L,     STANDARD, NONE,    NONE,    1, CC,     "AND characters") \
    ROW(CLC,   0xD5, SS_L,     STANDARD, NONE,    NONE,    1, CC,     "Compare logical characters") \
    ROW(OC,    0xD6, SS_L,     STANDARD, NONE,    NONE,    1, CC,     "OR characters") \
    ROW(XC,    0xD7, SS_L,     STANDARD, NONE,    NONE,    1, CC,     "Exclusive OR characters") \
    ROW(TR,    0xDC, SS_L,     STANDARD, NONE,    NONE,    1, PLAIN,  "Translate") \
    ROW(TRT,   0xDD, SS_L,     STANDARD, NONE,    NONE,    1, CC,     "Translate and test") \
    ROW(MVO,   0xF1, SS_LL,    STANDARD, NONE,    NONE,    1, PLAIN,  "Move with offset") \
    ROW(PACK,  0xF2, SS_LL,    STANDARD, NONE,    NONE,    1, PLAIN,  "Pack") \
    ROW(UNPK,  0xF3, SS_LL,    STANDARD, NONE,    NONE,    1, PLAIN,  "Unpack") \
    /* Decimal feature */ \
    ROW(ED,    0xDE, SS_L,     DECIMAL,  NONE,    NONE,    1, CC,     "Edit") \
    ROW(EDMK,  0xDF, SS_L,     DECIMAL,  NONE,    NONE,    1, CC,     "Edit and mark") \
    ROW(ZAP,   0xF8, SS_LL,    DECIMAL,  NONE,    NONE,    1, CC,     "Zero and add") \
    ROW(CP,    0xF9, SS_LL,    DECIMAL,  NONE,    NONE,    1, CC,     "Compare decimal") \
    ROW(AP,    0xFA, SS_LL,    DECIMAL,  NONE,    NONE,    1, CC,     "Add decimal") \
    ROW(SP,    0xFB, SS_LL,    DECIMAL,  NONE,    NONE,    1, CC,     "Subtract decimal") \
    ROW(MP,    0xFC, SS_LL,    DECIMAL,  NONE,    NONE,    1, PLAIN,  "Multiply decimal") \
    ROW(DP,    0xFD, SS_LL,    DECIMAL,  NONE,    NONE,    1, PLAIN,  "Divide decimal") \
    /* Floating-point feature */ \
    ROW(LPDR,  0x20, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load positive (long)") \
    ROW(LNDR,  0x21, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load negative (long)") \
    ROW(LTDR,  0x22, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load and test (long)") \
    ROW(LCDR,  0x23, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load complement (long)") \
    ROW(HDR,   0x24, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Halve (long)") \
    ROW(LDR,   0x28, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Load (long)") \
    ROW(CDR,   0x29, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Compare (long)") \
    ROW(ADR,   0x2A, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Add normalized (long)") \
    ROW(SDR,   0x2B, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Subtract normalized (long)") \
    ROW(MDR,   0x2C, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Multiply (long)") \
    ROW(DDR,   0x2D, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Divide (long)") \
    ROW(AWR,   0x2E, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Add unnormalized (long)") \
    ROW(SWR,   0x2F, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Subtract unnormalized (long)") \
    ROW(LPER,  0x30, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load positive (short)") \
    ROW(LNER,  0x31, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load negative (short)") \
    ROW(LTER,  0x32, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load and test (short)") \
    ROW(LCER,  0x33, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Load complement (short)") \
    ROW(HER,   0x34, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Halve (short)") \
    ROW(LER,   0x38, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Load (short)") \
    ROW(CER,   0x39, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Compare (short)") \
    ROW(AER,   0x3A, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Add normalized (short)") \
    ROW(SER,   0x3B, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Subtract normalized (short)") \
    ROW(MER,   0x3C, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Multiply (short to long)") \
    ROW(DER,   0x3D, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Divide (short)") \
    ROW(AUR,   0x3E, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Add unnormalized (short)") \
    ROW(SUR,   0x3F, RR,       FLOATING, FLOAT,   FLOAT,   1, CC,     "Subtract unnormalized (short)") \
    ROW(STD,   0x60, RX,       FLOATING, FLOAT,   NONE,    8, PLAIN,  "Store (long)") \
    ROW(LD,    0x68, RX,       FLOATING, FLOAT,   NONE,    8, PLAIN,  "Load (long)") \
    ROW(CD,    0x69, RX,       FLOATING, FLOAT,   NONE,    8, CC,     "Compare (long)") \
    ROW(AD,    0x6A, RX,       FLOATING, FLOAT,   NONE,    8, CC,     "Add normalized (long)") \
    ROW(SD,    0x6B, RX,       FLOATING, FLOAT,   NONE,    8, CC,     "Subtract normalized (long)") \
    ROW(MD,    0x6C, RX,       FLOATING, FLOAT,   NONE,    8, PLAIN,  "Multiply (long)") \
    ROW(DD,    0x6D, RX,       FLOATING, FLOAT,   NONE,    8, PLAIN,  "Divide (long)") \
    ROW(AW,    0x6E, RX,       FLOATING, FLOAT,   NONE,    8, CC,     "Add unnormalized (long)") \
    ROW(SW,    0x6F, RX,       FLOATING, FLOAT,   NONE,    8, CC,     "Subtract unnormalized (long)") \
    ROW(STE,   0x70, RX,       FLOATING, FLOAT,   NONE,    4, PLAIN,  "Store (short)") \
    ROW(LE,    0x78, RX,       FLOATING, FLOAT,   NONE,    4, PLAIN,  "Load (short)") \
    ROW(CE,    0x79, RX,       FLOATING, FLOAT,   NONE,    4, CC,     "Compare (short)") \
    ROW(AE,    0x7A, RX,       FLOATING, FLOAT,   NONE,    4, CC,     "Add normalized (short)") \
    ROW(SE,    0x7B, RX,       FLOATING, FLOAT,   NONE,    4, CC,     "Subtract normalized (short)") \
    ROW(ME,    0x7C, RX,       FLOATING, FLOAT,   NONE,    4, PLAIN,  "Multiply (short to long)") \
    ROW(DE,    0x7D, RX,       FLOATING, FLOAT,   NONE,    4, PLAIN,  "Divide (short)") \
    ROW(AU,    0x7E, RX,       FLOATING, FLOAT,   NONE,    4, CC,     "Add unnormalized (short)") \
    ROW(SU,    0x7F, RX,       FLOATING, FLOAT,   NONE,    4, CC,     "Subtract unnormalized (short)") \
    /* Protection feature */ \
    ROW(SSK,   0x08, RR,       PROTECTION, GENERAL, GENERAL, 1, PRIVILEGED, "Set storage key") \
    ROW(ISK,   0x09, RR,       PROTECTION, GENERAL, GENERAL, 1, PRIVILEGED, "Insert storage key") \
    /* Direct control feature */ \
    ROW(WRD,   0x84, SI,       DIRECT_CONTROL, NONE,    NONE,    1, PRIVILEGED, "Write direct") \
    ROW(RDD,   0x85, SI,       DIRECT_CONTROL, NONE,    NONE,    1, PRIVILEGED, "Read direct")

/* What System/370 added for problem programs. */
#define S370_INSTRUCTIONS(ROW) \
    ROW(MVCL,  0x0E, RR,       STANDARD, PAIR,    PAIR,    1, CC,     "Move long") \
    ROW(CLCL,  0x0F, RR,       STANDARD, PAIR,    PAIR,    1, CC,     "Compare logical long") \
    ROW(BASR,  0x0D, RR,       STANDARD, GENERAL, GENERAL, 1, BRANCH, "Branch and save") \
    ROW(BAS,   0x4D, RX,       STANDARD, GENERAL, NONE,    2, BRANCH, "Branch and save") \
    ROW(LRDR,  0x25, RR,       FLOATING, FLOAT,   EXTENDED, 1, PLAIN,  "Load rounded (extended to long)") \
    ROW(MXR,   0x26, RR,       FLOATING, EXTENDED, EXTENDED, 1, PLAIN,  "Multiply (extended)") \
    ROW(MXDR,  0x27, RR,       FLOATING, EXTENDED, FLOAT,   1, PLAIN,  "Multiply (long to extended)") \
    ROW(LRER,  0x35, RR,       FLOATING, FLOAT,   FLOAT,   1, PLAIN,  "Load rounded (long to short)") \
    ROW(AXR,   0x36, RR,       FLOATING, EXTENDED, EXTENDED, 1, CC,     "Add normalized (extended)") \
    ROW(SXR,   0x37, RR,       FLOATING, EXTENDED, EXTENDED, 1, CC,     "Subtract normalized (extended)") \
    ROW(MXD,   0x67, RX,       FLOATING, EXTENDED, NONE,    8, PLAIN,  "Multiply (long to extended)") \
    ROW(MC,    0xAF, SI,       STANDARD, NONE,    NONE,    1, PLAIN,  "Monitor call") \
    ROW(STCK,  0xB205, S,        STANDARD, NONE,    NONE,    1, SPECIAL_CC, "Store clock") \
    ROW(CS,    0xBA, RS,       STANDARD, GENERAL, GENERAL, 4, CC,     "Compare and swap") \
    ROW(CDS,   0xBB, RS,       STANDARD, PAIR,    PAIR,    8, CC,     "Compare double and swap") \
    ROW(CLM,   0xBD, RS,       STANDARD, GENERAL, MASK,    1, CC,     "Compare logical characters under mask") \
    ROW(STCM,  0xBE, RS,       STANDARD, GENERAL, MASK,    1, PLAIN,  "Store characters under mask") \
    ROW(ICM,   0xBF, RS,       STANDARD, GENERAL, MASK,    1, CC,     "Insert characters under mask") \
    ROW(SRP,   0xF0, SS_LI,    DECIMAL,  NONE,    NONE,    1, CC,     "Shift and round decimal")

/* ESA/390's immediate and relative instructions. Two of them have the codes of WRD and RDD. */
#define S390_INSTRUCTIONS(ROW) \
    ROW(TMLH,  0xA700, RI_MASK,  STANDARD, GENERAL, NONE,    1, CC,     "Test under mask (high half)") \
    ROW(TMLL,  0xA701, RI_MASK,  STANDARD, GENERAL, NONE,    1, CC,     "Test under mask (low half)") \
    ROW(BRC,   0xA704, RI_JUMP,  STANDARD, MASK,    NONE,    1, BRANCH, "Branch relative on condition") \
    ROW(BRAS,  0xA705, RI_JUMP,  STANDARD, GENERAL, NONE,    1, BRANCH, "Branch relative and save") \
    ROW(BRCT,  0xA706, RI_JUMP,  STANDARD, GENERAL, NONE,    1, BRANCH, "Branch relative on count") \
    ROW(LHI,   0xA708, RI,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Load halfword immediate") \
    ROW(AHI,   0xA70A, RI,       STANDARD, GENERAL, NONE,    1, CC,     "Add halfword immediate") \
    ROW(MHI,   0xA70C, RI,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Multiply halfword immediate") \
    ROW(CHI,   0xA70E, RI,       STANDARD, GENERAL, NONE,    1, CC,     "Compare halfword immediate") \
    ROW(BRXH,  0x84, RSI,      STANDARD, GENERAL, GENERAL, 1, BRANCH, "Branch relative on index high") \
    ROW(BRXLE, 0x85, RSI,      STANDARD, GENERAL, GENERAL, 1, BRANCH, "Branch relative on index low or equal")

/* System/370's privileged instructions, which are assembled but not executed. */
#define S370_CONTROL_INSTRUCTIONS(ROW) \
    ROW(SIOF,  0x9C01, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Start I/O fast release") \
    ROW(CLRIO, 0x9D01, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Clear I/O") \
    ROW(HDV,   0x9E01, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Halt device") \
    ROW(STNSM, 0xAC, SI,       STANDARD, NONE,    NONE,    1, PRIVILEGED, "Store then AND system mask") \
    ROW(STOSM, 0xAD, SI,       STANDARD, NONE,    NONE,    1, PRIVILEGED, "Store then OR system mask") \
    ROW(SIGP,  0xAE, RS,       STANDARD, GENERAL, GENERAL, 1, PRIVILEGED_CC, "Signal processor") \
    ROW(LRA,   0xB1, RX,       STANDARD, GENERAL, NONE,    1, PRIVILEGED_CC, "Load real address") \
    ROW(STIDP, 0xB202, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED, "Store CPU ID") \
    ROW(STIDC, 0xB203, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Store channel ID") \
    ROW(SCK,   0xB204, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED_CC, "Set clock") \
    ROW(SCKC,  0xB206, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED, "Set clock comparator") \
    ROW(STCKC, 0xB207, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED, "Store clock comparator") \
    ROW(SPT,   0xB208, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED, "Set CPU timer") \
    ROW(STPT,  0xB209, S,        STANDARD, NONE,    NONE,    8, PRIVILEGED, "Store CPU timer") \
    ROW(SPKA,  0xB20A, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED, "Set PSW key from address") \
    ROW(IPK,   0xB20B, S_NONE,   STANDARD, NONE,    NONE,    1, PRIVILEGED, "Insert PSW key") \
    ROW(PTLB,  0xB20D, S_NONE,   STANDARD, NONE,    NONE,    1, PRIVILEGED, "Purge TLB") \
    ROW(SPX,   0xB210, S,        STANDARD, NONE,    NONE,    4, PRIVILEGED, "Set prefix") \
    ROW(STPX,  0xB211, S,        STANDARD, NONE,    NONE,    4, PRIVILEGED, "Store prefix") \
    ROW(STAP,  0xB212, S,        STANDARD, NONE,    NONE,    2, PRIVILEGED, "Store CPU address") \
    ROW(RRB,   0xB213, S,        STANDARD, NONE,    NONE,    1, PRIVILEGED_CC, "Reset reference bit") \
    ROW(STCTL, 0xB6, RS,       STANDARD, CONTROL, CONTROL, 4, PRIVILEGED, "Store control") \
    ROW(LCTL,  0xB7, RS,       STANDARD, CONTROL, CONTROL, 4, PRIVILEGED, "Load control")

/* ASSIST's. No machine has them: each is an operation exception, which a supervisor serves. */
#define ASSIST_INSTRUCTIONS(ROW) \
    ROW(XDECO, 0x52, RX,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Convert to decimal text") \
    ROW(XDECI, 0x53, RX,       STANDARD, GENERAL, NONE,    1, CC,     "Convert from decimal text") \
    ROW(XHEXI, 0x61, RX,       STANDARD, GENERAL, NONE,    1, CC,     "Convert from hexadecimal text") \
    ROW(XHEXO, 0x62, RX,       STANDARD, GENERAL, NONE,    1, PLAIN,  "Convert to hexadecimal text") \
    ROW(XREAD, 0xE000, AREA,     STANDARD, NONE,    NONE,    1, CC,     "Read a card") \
    ROW(XPRNT, 0xE020, AREA,     STANDARD, NONE,    NONE,    1, PLAIN,  "Print a line") \
    ROW(XPNCH, 0xE040, AREA,     STANDARD, NONE,    NONE,    1, PLAIN,  "Punch a card") \
    ROW(XDUMP, 0xE060, AREA,     STANDARD, NONE,    NONE,    1, PLAIN,  "Dump storage or the registers") \
    ROW(XLIMD, 0xE080, AREA,     STANDARD, NONE,    NONE,    1, PLAIN,  "Limit the completion dump") \
    ROW(XGET,  0xE0A0, AREA,     STANDARD, NONE,    NONE,    1, CC,     "Read a record") \
    ROW(XPUT,  0xE0C0, AREA,     STANDARD, NONE,    NONE,    1, CC,     "Write a record")

/* Those that the CPU can execute, and all. */
#define EXECUTED_INSTRUCTIONS(ROW) S360_INSTRUCTIONS(ROW) S370_INSTRUCTIONS(ROW) S390_INSTRUCTIONS(ROW)
#define ALL_INSTRUCTIONS(ROW) EXECUTED_INSTRUCTIONS(ROW) S370_CONTROL_INSTRUCTIONS(ROW) ASSIST_INSTRUCTIONS(ROW)

/* clang-format on */
