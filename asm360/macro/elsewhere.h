/* Operations that other systems have and asm360 lacks. */
#pragma once

/* What an operation of this name is, such as "a macro of DOS"; or NULL. */
const char *elsewhere_describe(const char *name);
