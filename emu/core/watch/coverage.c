/* Counting instructions, and adding the counts up by source line. */
#include "emu/core/watch/coverage.h"

#include <inttypes.h>
#include <string.h>

#include "emu/core/run/session.h"
#include "lib/base/memory.h"
#include "lib/base/number.h"

enum { HALFWORD = 2, PERCENT = 100 };

/* A source line, or an instruction that has none. */
typedef struct {
    const char *file;
    uint32_t line;
    uint32_t address;
    Count count;
} Row;

typedef VECTOR(Row) Rows;

void tally_start(Session *session) {
    Tally *tally = &session->tally;
    tally->size = session->inspector->storage_size(session->machine) / HALFWORD;
    tally->counts = memory_new(tally->size, sizeof *tally->counts);
}

static Count *count_at(Session *session, uint32_t address) {
    size_t index = (address >> session->inspector->address_shift) / HALFWORD;
    return index < session->tally.size ? &session->tally.counts[index] : NULL;
}

void tally_step(Session *session) {
    Tally *tally = &session->tally;
    const Step *step = &session->step;
    if (!tally->counts)
        return;
    bool serves = step->kind == NEXT_SERVICE && session->progress.steps > 0;
    Count *count =
        step->kind == NEXT_INSTRUCTION || serves ? count_at(session, step->address) : NULL;
    if (!count) {
        bool is_loading = step->kind == NEXT_LOAD || step->kind == NEXT_SERVICE;
        *(is_loading ? &tally->loading : &tally->waiting) += step->took;
        return;
    }
    count->runs += !serves;
    count->time += step->took;
    VECTOR_EACH (seen, &step->seen) {
        Count *subject = count_at(session, seen->offset << session->inspector->address_shift);
        if (seen->kind == SEEN_FETCH && subject && subject != count)
            subject->runs++;
    }
}

static int compare_places(const void *left, const void *right) {
    const Row *a = left;
    const Row *b = right;
    int order = strcmp(a->file ? a->file : "", b->file ? b->file : "");
    if (order != 0 || a->line != b->line)
        return order != 0 ? order : a->line < b->line ? -1 : 1;
    return (a->address > b->address) - (a->address < b->address);
}

static int compare_times(const void *left, const void *right) {
    Nanoseconds a = ((const Row *)left)->count.time;
    Nanoseconds b = ((const Row *)right)->count.time;
    return a != b ? (a > b ? -1 : 1) : compare_places(left, right);
}

/* Merges the rows of one line. It has run as often as the busiest of its instructions. */
static void merge_lines(Rows *rows) {
    VECTOR_SORT(rows, compare_places);
    size_t kept = 0;
    VECTOR_EACH (row, rows) {
        Row *last = kept > 0 ? &rows->items[kept - 1] : NULL;
        if (last && row->file && row->file == last->file && row->line == last->line) {
            last->count.runs = MAX(last->count.runs, row->count.runs);
            last->count.time += row->count.time;
        } else {
            rows->items[kept++] = *row;
        }
    }
    rows->count = kept;
}

/* A row for each source line that holds an instruction, and for all else that was executed. */
static Rows gather(Session *session) {
    Rows rows = {0};
    VECTOR_EACH (line, &session->symbols.map.lines)
        if (line->content == CONTENT_INSTRUCTION)
            VECTOR_PUSH(&rows, (Row){line->file, line->line, line->address, {0}});
    for (size_t i = 0; i < session->tally.size; i++) {
        if (session->tally.counts[i].runs > 0) {
            uint32_t address = (uint32_t)(i * HALFWORD) << session->inspector->address_shift;
            const MapLine *line = symbols_line(&session->symbols, address);
            VECTOR_PUSH(&rows, (Row){line ? line->file : NULL, line ? line->line : 0, address,
                                     session->tally.counts[i]});
        }
    }
    merge_lines(&rows);
    return rows;
}

static void add_file_coverage(const Row *rows, size_t count, Buffer *text) {
    char *full_path = realpath(rows->file, NULL);
    buffer_printf(text, "TN:\nSF:%s\n", full_path ? full_path : rows->file);
    free(full_path);
    size_t hit = 0;
    for (size_t i = 0; i < count; i++) {
        buffer_printf(text, "DA:%u,%" PRIu64 "\n", rows[i].line, rows[i].count.runs);
        hit += rows[i].count.runs > 0;
    }
    buffer_printf(text, "LF:%zu\nLH:%zu\nend_of_record\n", count, hit);
}

void tally_add_coverage(Session *session, Buffer *text) {
    Rows rows = gather(session);
    for (size_t first = 0, end = 0; first < rows.count; first = end) {
        while (end < rows.count && rows.items[end].file == rows.items[first].file)
            end++;
        if (rows.items[first].file)
            add_file_coverage(&rows.items[first], end - first, text);
    }
    VECTOR_FREE(&rows);
}

static void add_time(Nanoseconds time, Buffer *text) {
    buffer_printf(text, "%7" PRIu64 ".%06" PRIu64, time / SECOND, time % SECOND / MICROSECOND);
}

void tally_add_profile(Session *session, Buffer *text) {
    const Tally *tally = &session->tally;
    Rows rows = gather(session);
    VECTOR_SORT(&rows, compare_times);
    Nanoseconds total = 0;
    VECTOR_EACH (row, &rows)
        total += row->count.time;
    buffer_printf(text, "%14s %6s %13s  %s\n", "seconds", "share", "runs", "line");
    VECTOR_EACH (row, &rows) {
        if (row->count.runs == 0)
            continue;
        add_time(row->count.time, text);
        buffer_printf(text, " %5.1f%% %13s  ",
                      PERCENT * (double)row->count.time / (double)MAX(total, 1),
                      number_grouped(row->count.runs).text);
        if (row->file)
            symbols_add_statement(&session->symbols, row->address, text);
        else
            trace_add_instruction(session, row->address, text);
        buffer_end_line(text);
    }
    add_time(tally->waiting, text);
    buffer_add_text(text, " waiting\n");
    add_time(tally->loading, text);
    buffer_add_text(text, " in the IPL\n");
    VECTOR_FREE(&rows);
}

void tally_free(Tally *tally) {
    free(tally->counts);
    *tally = (Tally){0};
}
