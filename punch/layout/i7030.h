/* What the columns of a 7030 deck are for. Cards and columns are counted from 0. */
#pragma once

#include "punch/layout/rows.h"
#include "punch/trace/i7030.h"

/* Where the first data bit of a column is loaded. False if it has none, or that is not known. */
bool layout_7030_address(const BinaryDeck *binary, size_t card, size_t column, uint32_t *address);

/* Fills in the codes, addresses and meanings of the rows for a card's first `count` columns. */
void layout_7030_explain(Row *row, size_t count, const BinaryDeck *binary, size_t card,
                         Arena *words);
