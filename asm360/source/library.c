/* Finds and reads files. A folder is listed at most once. */
#include "asm360/source/library.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "asm360/assembly/assembly.h"
#include "asm360/language/characters.h"
#include "asm360/source/tabs.h"

static const char *const SUFFIXES[] = {"", ".mac", ".macro", ".cpy", ".copy", ".asm"};
static const Columns STANDARD_COLUMNS = {.begin = 0, .end = 71, .resume = 15};

static SourceFile *new_file(Assembler *as) {
    SourceFile *file = ARENA_NEW(&as->arena, SourceFile);
    VECTOR_PUSH(&as->library.files, file);
    file->columns = STANDARD_COLUMNS;
    return file;
}

SourceFile *library_add(Assembler *as, const char *path, const Buffer *contents) {
    const Asm360Options *options = as->options;
    SourceFile *file = new_file(as);
    file->index = module_add_file(as->module, path);
    if (!text_decode(&file->text, path, contents->bytes, contents->size, options->text, as->diag))
        return NULL;
    if (options->last_line != 0)
        file->text.lines.count = MIN(file->text.lines.count, options->last_line);
    file->first_line = MAX(options->first_line, 1) - 1;
    tabs_expand(&file->text);
    return file;
}

/* The earlier folder goes first, then the earlier suffix. */
static int compare_members(const Member *a, const Member *b) {
    if (a->folder != b->folder)
        return a->folder < b->folder ? -1 : 1;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return strcmp(a->file_name, b->file_name);
}

static void note_file(Assembler *as, size_t folder, const char *file_name) {
    size_t size = strlen(file_name);
    Slice name = {file_name, slice_symbol_length((Slice){file_name, (uint32_t)size})};
    Member member = {.file_name = file_name, .folder = folder};
    while (member.rank < COUNT_OF(SUFFIXES) &&
           strcasecmp(file_name + name.length, SUFFIXES[member.rank]) != 0)
        member.rank++;
    if (name.length == 0 || member.rank == COUNT_OF(SUFFIXES))
        return;
    Member **place = &identifier_of(as, name)->member;
    while (*place && compare_members(*place, &member) < 0)
        place = &(*place)->next;
    if (!*place || compare_members(*place, &member) != 0) {
        member.next = *place;
        member.file_name = arena_copy(&as->arena, file_name, size);
        *place = arena_copy(&as->arena, &member, sizeof member);
    }
}

static void list_next_folder(Assembler *as) {
    size_t folder = as->library.folders_listed++;
    DIR *listing = opendir(as->options->folders[folder]);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        note_file(as, folder, entry->d_name);
    closedir(listing);
}

static const char *path_in(Assembler *as, Arena *arena, size_t index, const char *file_name) {
    const char *folder = as->options->folders[index];
    bool has_slash = folder[strlen(folder) - 1] == '/';
    if (strcmp(folder, ".") == 0)
        return arena_printf(arena, "%s", file_name);
    return arena_printf(arena, "%s%s%s", folder, has_slash ? "" : "/", file_name);
}

/* Listing a large folder takes longer than a small assembly, so the usual spellings go first. */
static void try_usual_spellings(Assembler *as, const Identifier *name) {
    size_t folder = as->library.folders_listed;
    for (size_t i = 0; i < 2 * COUNT_OF(SUFFIXES); i++) {
        char *file_name = arena_printf(&as->scratch, "%s%s", name->text, SUFFIXES[i / 2]);
        for (char *c = file_name; i % 2 == 1 && *c != '\0'; c++)
            *c = (char)tolower(*c);
        if (access(path_in(as, &as->scratch, folder, file_name), F_OK) == 0) {
            note_file(as, folder, file_name);
            return;
        }
    }
}

/* Whether a path names a plain file other than the program. */
static bool may_be_member(const Assembler *as, const char *path) {
    struct stat status;
    struct stat program;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           (stat(as->library.files.items[0]->text.path, &program) != 0 ||
            program.st_ino != status.st_ino || program.st_dev != status.st_dev);
}

/* False if the member is to be passed over. One that cannot be read is left with no file. */
static bool read_member(Assembler *as, Member *member, Diag *diag) {
    const char *path = path_in(as, &as->scratch, member->folder, member->file_name);
    if (member->file || member->tried)
        return true;
    if (!may_be_member(as, path))
        return false;
    SourceFile *file = new_file(as);
    if (text_read(&file->text, path, as->options->text, diag)) {
        tabs_expand(&file->text);
        member->file = file;
    } else if (diag == as->diag) {
        member->tried = as->failed = true;
    }
    return true;
}

static const Member *first_fit(Assembler *as, const Identifier *name, FileTest *test) {
    for (Member *member = name->member; member; member = member->next)
        if (read_member(as, member, test ? &(Diag){0} : as->diag) &&
            (!test || (member->file && test(as, member->file, name))))
            return member;
    return NULL;
}

SourceFile *library_find(Assembler *as, Identifier *name, FileTest *test) {
    if (slice_symbol_length((Slice){name->text, name->length}) != name->length)
        return NULL;
    const Member *found = first_fit(as, name, test);
    while (!found && as->library.folders_listed < as->options->folder_count) {
        try_usual_spellings(as, name);
        found = first_fit(as, name, test);
        if (!found) {
            list_next_folder(as);
            found = first_fit(as, name, test);
        }
    }
    if (!found || !found->file)
        return NULL;
    size_t known = as->module->files.count;
    found->file->index = module_add_file(as->module, found->file->text.path);
    if (test && as->module->files.count > known)
        text_warn_of_spaces(&found->file->text, as->diag);
    return found->file;
}

SourceFile *library_find_path(Assembler *as, Slice path) {
    char *file_name = arena_printf(&as->scratch, "%.*s", SLICE_ARGUMENTS(path));
    for (char *slash = strchr(file_name, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    for (Member member = {.file_name = file_name}; member.folder < as->options->folder_count;
         member.folder++) {
        if (!read_member(as, &member, as->diag))
            continue;
        if (member.file)
            member.file->index = module_add_file(as->module, member.file->text.path);
        return member.file;
    }
    return NULL;
}

bool library_advise(Assembler *as, const Identifier *name) {
    static const char *const NEAR[] = {".txt", ".text", ".mlc",     ".inc",    ".bal",
                                       ".s",   ".src",  ".mac.txt", ".asm.txt"};
    for (size_t folder = 0; folder < as->options->folder_count; folder++) {
        for (size_t i = 0; i < 4 * COUNT_OF(NEAR); i++) {
            char *file_name = arena_printf(&as->scratch, "%s%s", name->text, NEAR[i / 4]);
            for (uint32_t at = 0; file_name[at] != '\0'; at++)
                file_name[at] =
                    (char)((i & (at < name->length ? 1 : 2) ? toupper : tolower)(file_name[at]));
            const char *path = path_in(as, &as->scratch, folder, file_name);
            if (may_be_member(as, path)) {
                message_remedy(as, "%s is passed over for its suffix; end its name in .mac or .cpy",
                               path);
                return true;
            }
        }
    }
    return false;
}

bool library_has(const Identifier *name) {
    return character_is_letter(name->text[0]) && name->member;
}

void asm360_library_free(Library *library) {
    VECTOR_EACH (file, &library->files)
        text_free(&(*file)->text);
    VECTOR_FREE(&library->files);
}
