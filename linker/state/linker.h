/* The linkage editor's state, and its stages: input -> resolve -> place -> relocate -> map. */
#pragma once

#include "lib/base/names.h"
#include "lib/object/object_file.h"
#include "linker/input/library.h"

enum { INCLUDE_DEPTH_LIMIT = 100 };

/* A section that is to lie at a given address. */
typedef struct {
    const char *name;
    size_t name_length;
    uint32_t address;
} Placement;

/* An address that may not have been given. */
typedef struct {
    bool is_given;
    uint32_t address;
} Origin;

typedef VECTOR(Placement) Placements;

/* Zeros give the defaults. */
typedef struct {
    Origin origin;
    Placements placements;
    const char *entry;
    bool partial;
    bool common_first;
    ObjectOptions objects;
} LinkOptions;

typedef struct Input Input;

/* Storage in the linked program: a control section or a common area. A pseudo-register is one too,
 * and its address is its offset. */
typedef struct {
    EsdItem item;       /* as it will be written */
    const Input *input; /* that defined it, or first asked for it */
    uint32_t assembled; /* its address there */
    uint32_t sequence;  /* its place in the input */
    bool is_placed;     /* by a Placement */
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
    Module module;
    Binding *bindings; /* by item */
};

/* Where an item has come to lie. */
typedef struct {
    Area *area; /* NULL for an absolute value or an undefined name */
    uint32_t address;
} Target;

typedef struct {
    LinkOptions options;
    Diag *diag;
    Library library;
    VECTOR(Input *) inputs;
    Names files; /* the identities of those read; the value is set if by INCLUDE */
    uint32_t include_depth;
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

/* Reads files of objects and statements. Archives among them are libraries for all the others. */
void linker_read_files(Linker *linker, const Arguments *paths);

/* Reads objects and statements from a file that is already in memory. */
void linker_add_content(Linker *linker, const char *path, const uint8_t *bytes, size_t size);

/* Takes over a module, leaving it empty, and enters its names. */
void linker_add_module(Linker *linker, Module *module);

/* Links what has been added into an empty module. False after reporting what is wrong. */
bool linker_link(Linker *linker, Module *linked);

/* Appends the map and cross-reference of a finished link. */
void linker_write_map(const Linker *linker, Buffer *map);

/* Releases everything but the options. */
void linker_free(Linker *linker);
