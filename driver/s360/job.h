/* What is to be run: the program's parts, and what it is given. The command line says so, and so
 * does any job in JCL among the sources. */
#pragma once

#include "driver/s360/jcl.h"

/* A source, an object or a linked program. */
typedef struct {
    const char *path;
    bool is_source;
    Lines lines; /* of a source that is part of its file; otherwise zeros */
} Part;

/* Each is the letter by which the supervisor knows it. */
typedef enum {
    UNIT_READER = 'R',
    UNIT_PRINTER = 'P',
    UNIT_PUNCH = 'C',
    UNIT_TAPE = 'T',
    UNIT_EMPTY_TAPE = 'N',
    UNIT_DUMMY = 'D',
    UNIT_MISSING = 'M',
} UnitKind;

typedef struct {
    const char *name;
    UnitKind kind;
    const char *path;     /* the user's file, or NULL */
    const TextFile *text; /* the job that has its cards in stream, or NULL */
    VECTOR(Lines) cards;
    uint8_t recfm; /* as the DD gives them, or 0 */
    uint16_t lrecl;
    bool extends; /* DISP=MOD */
} DataSet;

/* A zeroed one is empty. */
typedef struct {
    VECTOR(Part) parts;
    VECTOR(DataSet) data_sets;
    const char *parm;  /* in Latin-1, or NULL */
    const char *entry; /* from the linkage editor's ENTRY statement, or NULL */
    bool is_jcl, is_assist;
    bool has_lost_step; /* one cannot be run, and that has been reported */
    Arena arena;
} Job;

/* Adds the parts and data sets of a job in JCL, whose text must last as long as the Job. False,
 * after an error, if it leaves nothing that can be assembled. */
bool job_add_jcl(Job *job, const TextFile *text, Diag *diag);

/* Adds these lines as source for ASSIST, which takes the cards after END for data. */
void job_add_assist_source(Job *job, const TextFile *text, Lines lines);

/* The data set of a name, which is added as missing if it is new. */
DataSet *job_data_set(Job *job, const char *name);

/* The data set of a name, or NULL. */
DataSet *job_find(const Job *job, const char *name);

/* Whether a name is one that a DD can have. */
bool job_is_dd_name(const char *name);

/* Releases a job. */
void job_free(Job *job);
