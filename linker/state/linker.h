/* The modules of a link, and the names and areas of storage that they have between them. */
#pragma once

#include "lib/base/names.h"
#include "linker/state/options.h"

/* After this many errors, more of the same kind are not shown. */
enum { ERRORS_SHOWN = 50 };

typedef struct Input Input;

/* Storage in the linked program: a control section or a common area. A pseudo-register is one too,
 * and its address is its offset. */
typedef struct {
    EsdItem item;       /* as it will be written */
    const Input *input; /* that defined it, or first asked for it */
    uint32_t assembled; /* its address there */
    uint32_t sequence;  /* its place in the input */
    bool is_placed;     /* by a Link360Placement */
    bool is_used;       /* a name, constant or entry point is in it */
    ItemIndex output;   /* NO_ITEM if it is left out */
} Area;

typedef VECTOR(Area *) Areas;

/* An address constant that refers to an external name. */
typedef struct {
    const Input *input;
    const Relocation *relocation;
} Reference;

/* An external name. */
typedef struct {
    const char *name;
    const Input *definer; /* NULL while it has no SD or LD item */
    ItemIndex item;       /* that item */
    Area *common;         /* if some module has it as CM */
    const Input *asker;   /* the first module with an ER item for it */
    bool is_wanted;       /* by an ER item or as the entry point */
    VECTOR(Reference) references;
    ItemIndex output; /* in a partial link, its ER or WX item */
} Global;

/* What an input module's item stands for. */
typedef struct {
    Area *area;     /* SD, PC and PR */
    Global *global; /* SD, LD, CM, ER and WX */
} Binding;

struct Input {
    Module module;     /* a shallow copy of one that outlives the link */
    Binding *bindings; /* by item */
};

/* Where an item has come to lie. */
typedef struct {
    Area *area; /* NULL for an absolute value or an undefined name */
    uint32_t address;
} Target;

typedef struct {
    Link360Options options;
    Diag *diag;
    VECTOR(Input *) inputs;
    Names globals;           /* of Global */
    VECTOR(Global *) wanted; /* those that the libraries have not yet been searched for */
    Names register_names;    /* of Area */
    Areas sections;          /* control sections; once placed, all storage in order of address */
    Areas commons;
    Areas registers;
    uint32_t registers_length;
    const char *name;       /* from a NAME or PHASE statement */
    const char *entry_name; /* from -e or an ENTRY statement */
    Place entry_place;
    bool has_entry;
    Global *entry_global; /* in a partial link, an entry point that is still undefined */
    Target entry;
    Arena arena;
} Linker;

/* Enters a module's names and areas. The module must stay as it is until the link is over. */
void linker_add_module(Linker *linker, const Module *module);

/* Releases everything but the options and the modules. */
void linker_free(Linker *linker);

/* The external name, which is added if it is new. */
Global *global_named(Linker *linker, const char *name);

/* Has the libraries searched for a name. */
void global_want(Linker *linker, Global *global);

/* Whether it is a section, an entry name or a common area. */
bool global_is_defined(const Global *global);

/* Where a module's item was read or assembled, for a message. */
Place place_of_item(const Input *input, ItemIndex index);

/* Where an external name, or a module's item, lies once the areas are placed. */
Target target_of_global(const Global *global);
Target target_of_item(const Input *input, ItemIndex item);

/* Where an address lies that was assembled relative to an item. */
uint32_t linked_address(const Input *input, ItemIndex item, uint32_t address);
