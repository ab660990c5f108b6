/* Reads modules from a file of any kind: ELF, or cards in any format that lib/media knows. */
#pragma once

#include "lib/object/object_deck.h"

/* Reads a file's content into an empty ObjectFile, which is to be released whatever the result.
 * False after reporting what is wrong under the name `path`. */
bool object_file_read(ObjectFile *file, const char *path, const uint8_t *bytes, size_t size,
                      ObjectOptions options, Diag *diag);

/* The same for cards alone. Unlike object_file_read, it needs no libelf. */
bool object_file_read_cards(ObjectFile *file, const char *path, const uint8_t *bytes, size_t size,
                            ObjectOptions options, Diag *diag);

/* Whether raw EBCDIC cards are an object deck: the first that is no statement is an object card. */
bool object_deck_is_recognised(const uint8_t *cards, size_t size);

/* Releases the modules and cards. */
void object_file_free(ObjectFile *file);
