/* Automatic library call: reads the members that define what is still undefined. */
#include <string.h>

#include "lib/media/codepage.h"
#include "linker/input/reader.h"

/* A name that a library member defines. */
typedef struct {
    const Global *global;
    const Member *member;
} Call;

/* A binary heap, with the first call at its root. */
typedef VECTOR(Call) Calls;

/* IBM's editor calls members by their names, in EBCDIC order. Entry names, which it cannot call
 * for, come after those. */
static bool comes_before(Call a, Call b) {
    const uint8_t *left = (const uint8_t *)a.global->name;
    const uint8_t *right = (const uint8_t *)b.global->name;
    bool left_is_member = strcmp(a.global->name, a.member->name) == 0;
    if (left_is_member != (strcmp(b.global->name, b.member->name) == 0))
        return left_is_member;
    for (; *left != '\0' && *left == *right; left++)
        right++;
    return CODEPAGES[CODEPAGE_037].to_ebcdic[*left] < CODEPAGES[CODEPAGE_037].to_ebcdic[*right];
}

static void push_call(Calls *calls, Call call) {
    VECTOR_PUSH(calls, call);
    size_t at = calls->count - 1;
    for (; at > 0 && comes_before(call, calls->items[(at - 1) / 2]); at = (at - 1) / 2)
        calls->items[at] = calls->items[(at - 1) / 2];
    calls->items[at] = call;
}

static Call pop_call(Calls *calls) {
    Call first = calls->items[0];
    Call last = calls->items[--calls->count];
    size_t at = 0;
    for (size_t child = 1; child < calls->count; at = child, child = 2 * at + 1) {
        if (child + 1 < calls->count && comes_before(calls->items[child + 1], calls->items[child]))
            child++;
        if (!comes_before(calls->items[child], last))
            break;
        calls->items[at] = calls->items[child];
    }
    calls->items[at] = last;
    return first;
}

void input_call_libraries(ObjectReader *reader) {
    Linker *linker = reader->linker;
    Calls calls = {0};
    while (linker->wanted.count > 0 || calls.count > 0) {
        VECTOR_EACH (wanted, &linker->wanted) {
            const Member *member =
                global_is_defined(*wanted)
                    ? NULL
                    : library_find_symbol(&reader->library, (*wanted)->name, linker->diag);
            if (member)
                push_call(&calls, (Call){*wanted, member});
        }
        linker->wanted.count = 0;
        if (calls.count == 0)
            break;
        Call call = pop_call(&calls);
        if (!global_is_defined(call.global))
            input_read_member(reader, call.member);
    }
    VECTOR_FREE(&calls);
}
