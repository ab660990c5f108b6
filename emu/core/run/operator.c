/* Carries out a script, one command after another, between the machine's moves. */
#include "emu/core/run/operator.h"

#include <string.h>
#include <sys/stat.h>

#include "emu/core/run/assertion.h"
#include "emu/core/run/session.h"
#include "emu/core/run/snapshot_file.h"
#include "emu/core/run/verdict.h"
#include "lib/base/memory.h"

/* A program that goes on working while its console reads gets its line after this long. */
#define TYPING_TIME (2 * SECOND)

/* How a command stands. */
typedef enum { COMMAND_DONE, COMMAND_WAITING, COMMAND_FAILED } Outcome;

static bool operate(Session *session, Action action) {
    if (action.kind == ACTION_IPL && !action.unit)
        action.unit = session->options->machine.ipl;
    if (session->type->operate(session->machine, &action) != STATUS_OK)
        return false;
    session->progress.rest = STOP_NONE;
    return true;
}

bool operator_ipl(Session *session) {
    return operate(session, (Action){.kind = ACTION_IPL});
}

bool operator_ends_history(const ScriptCommand *command) {
    const Action *action = &command->action;
    if (command->verb != VERB_ACT)
        return false;
    if (action->kind != ACTION_LOAD)
        return action->kind == ACTION_MOUNT;
    struct stat file;
    return stat(action->text, &file) != 0 || !S_ISREG(file.st_mode);
}

bool operator_perform(Session *session, const ScriptCommand *command) {
    switch (command->verb) {
    case VERB_ACT:
    case VERB_TYPE: return operate(session, command->action);
    case VERB_ASSERT:
        return claim_check(session, &command->words.items[1], &command->words.items[3]);
    case VERB_SAVE: return session->replaying || snapshot_file_save(session, command->action.text);
    default: return true;
    }
}

static void begin_waiting(Session *session, Nanoseconds span) {
    Duty *duty = &session->progress.duty;
    if (!duty->waiting) {
        Nanoseconds now = session_now(session);
        duty->waiting = true;
        duty->deadline = now + MIN(span, NEVER - now);
        duty->searched = duty->matched;
    }
}

static void end_waiting(Session *session) {
    session->progress.duty.waiting = false;
    session->progress.duty.deadline = NEVER;
    session->host->pauses_on_typing = false;
}

/* Whether waiting longer is of no use. */
static bool wait_is_over(const Session *session) {
    return session->progress.rest != STOP_NONE ||
           session_now(session) >= session->progress.duty.deadline;
}

/* Lets a console that can do without a line go on. */
static void decline_to_reply(Session *session) {
    if (session->host->reading && session->type->no_reply &&
        session->type->no_reply(session->machine))
        session->progress.rest = STOP_NONE;
}

/* 'run SECONDS' lets that much time pass even for an idle machine. */
static void linger(Session *session) {
    Nanoseconds deadline = session->progress.duty.deadline;
    if (session->progress.rest == STOP_IDLE && deadline != NEVER &&
        session_now(session) < deadline && session->type->linger &&
        session->type->linger(session->machine, deadline))
        session->progress.rest = STOP_NONE;
}

static bool console_shows(Session *session, const char *text) {
    Duty *duty = &session->progress.duty;
    Buffer *transcript = &session->host->transcript;
    size_t length = strlen(text);
    for (; duty->searched + length <= transcript->size; duty->searched++) {
        if (memcmp(buffer_text(transcript) + duty->searched, text, length) == 0) {
            duty->matched = duty->searched + length;
            return true;
        }
    }
    return false;
}

static void note_last_console_line(Session *session) {
    Buffer *transcript = &session->host->transcript;
    const char *text = buffer_text(transcript);
    size_t end = transcript->size;
    while (end > 0 && (text[end - 1] == '\n' || text[end - 1] == ' '))
        end--;
    size_t start = end;
    while (start > 0 && text[start - 1] != '\n')
        start--;
    if (end == 0) {
        diag_note(session->diag, NOWHERE, "the console has shown nothing");
    } else {
        diag_note(session->diag, NOWHERE, "the console last showed \"%.*s\"", (int)(end - start),
                  text + start);
    }
}

static Outcome give_up(Session *session, const ScriptCommand *command) {
    const char *why =
        session->progress.rest != STOP_NONE ? "the machine went idle" : "time ran out";
    session_yield_terminal(session);
    if (command->verb == VERB_EXPECT) {
        diag_error(session->diag, command->action.place, "%s before the console showed \"%s\"", why,
                   command->action.text);
    } else {
        diag_error(session->diag, command->action.place, "%s before the console began to read",
                   why);
    }
    if (command->verb == VERB_TYPE && session->progress.rest == STOP_IDLE)
        diag_remedy(session->diag, "if the program waits for the Request key, put 'request' first");
    note_last_console_line(session);
    return COMMAND_FAILED;
}

static Outcome perform(Session *session, const ScriptCommand *command) {
    session_yield_terminal(session);
    return operator_perform(session, command) ? COMMAND_DONE : COMMAND_FAILED;
}

static Outcome advance(Session *session, const ScriptCommand *command) {
    begin_waiting(session, command->span);
    switch (command->verb) {
    case VERB_RUN: linger(session); break;
    case VERB_TYPE:
        if (session->host->reading)
            return perform(session, command);
        break;
    case VERB_EXPECT:
        if (console_shows(session, command->action.text))
            return COMMAND_DONE;
        session->host->pauses_on_typing = true;
        break;
    default: return perform(session, command);
    }
    if (session->progress.rest != STOP_NONE && !command->will_type)
        decline_to_reply(session);
    if (!wait_is_over(session))
        return COMMAND_WAITING;
    return command->verb == VERB_RUN ? COMMAND_DONE : give_up(session, command);
}

static Stop follow_script(Session *session) {
    Duty *duty = &session->progress.duty;
    for (;;) {
        if (session->type->next_step(session->machine) == NEXT_LOAD &&
            session->progress.rest == STOP_NONE)
            return STOP_NONE;
        if (duty->command == session->script.commands.count) {
            duty->command++;
            return session->progress.rest != STOP_NONE ? session->progress.rest : STOP_SCRIPT_ENDED;
        }
        const ScriptCommand *command = &session->script.commands.items[duty->command];
        Outcome outcome = advance(session, command);
        if (outcome == COMMAND_WAITING)
            return STOP_NONE;
        end_waiting(session);
        duty->command++;
        if (outcome == COMMAND_FAILED)
            return STOP_SCRIPT_FAILED;
        if (operator_ends_history(command))
            history_begin(session);
    }
}

/* Makes sure that session->replies holds the next line, if standard input has one. */
static Stop fetch_reply(Session *session) {
    if (session->progress.duty.replies_typed < session->replies.count || session->replaying)
        return STOP_NONE;
    pace_hide_progress(&session->pace);
    host_flush(session->host);
    const char *line = NULL;
    switch (line_reader_read(&session->input, session->options->debug ? "console> " : "", &line)) {
    case LINE_READ:
        host_note_reply(session->host, line);
        VECTOR_PUSH(&session->replies, memory_copy_text(line));
        return STOP_NONE;
    case LINE_INTERRUPTED: return STOP_INTERRUPTED;
    case LINE_FAILED: return STOP_HOST_ERROR;
    default: return STOP_NONE;
    }
}

static Stop answer_console(Session *session) {
    Duty *duty = &session->progress.duty;
    if (!session->host->reading || session->progress.rest == STOP_WAIT) {
        end_waiting(session);
        return session->progress.rest;
    }
    begin_waiting(session, TYPING_TIME);
    if (!wait_is_over(session))
        return STOP_NONE;
    Stop stop = fetch_reply(session);
    if (stop != STOP_NONE)
        return stop;
    end_waiting(session);
    if (duty->replies_typed == session->replies.count) {
        decline_to_reply(session);
        return session->progress.rest;
    }
    const char *reply = session->replies.items[duty->replies_typed++];
    Place place = {.file = "-", .line = (uint32_t)duty->replies_typed, .text = reply};
    return operate(session, (Action){ACTION_TYPE, .text = reply, .place = place}) ? STOP_NONE
                                                                                  : STOP_HOST_ERROR;
}

Stop operator_attend(Session *session) {
    bool scripted =
        session->script.given && session->progress.duty.command <= session->script.commands.count;
    return scripted ? follow_script(session) : answer_console(session);
}
