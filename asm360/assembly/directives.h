/* What each assembler instruction does in the first pass (layout) and the second (encode).
 * The table in passes.c ties them to their operations. */
#pragma once

#include "asm360/assembly/assembly.h"

typedef void Handler(Assembly *as, Statement *statement);

/* Sections and linkage, in linkage.c. */
Handler start_layout, csect_layout, dsect_layout, com_layout, dxd_layout;
Handler entry_layout, extrn_layout, wxtrn_layout, end_encode, mode_layout;

/* Storage and the location counter, in storage.c. */
Handler dc_layout, dc_encode, ds_layout, ds_encode, ccw_layout, ccw_assemble, cxd_layout,
    cxd_encode;
Handler cnop_layout, cnop_encode, org_layout, org_encode, ltorg_layout, equ_layout, equ_encode;
Handler literal_encode, show_location;

/* Base registers, in using.c. */
Handler using_encode, drop_layout, drop_encode;

/* The listing, messages and punched cards, in control.c. */
Handler push_encode, pop_encode, print_encode, title_layout, title_encode, eject_encode;
Handler space_encode, mnote_layout, punch_encode, repro_encode;
