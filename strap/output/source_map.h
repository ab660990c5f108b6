/* The file of source lines and symbols that the emulator reads. */
#pragma once

#include "strap/assembly/assembly.h"

/* Appends the file to `out`. */
bool symbol_file_write(const Assembly *assembly, Buffer *out, Diag *diag);
