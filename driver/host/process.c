/* Starts children, waits for them, and passes signals on. */
#include "driver/host/process.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/base/memory.h"
#include "lib/base/path.h"

enum { PRIVATE_FILE_MODE = 0600 };

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};

static sigset_t held_signals(void) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
        sigaddset(&set, ENDING_SIGNALS[i]);
    return set;
}

void process_hold_signals(void) {
    sigset_t set = held_signals();
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &set, NULL);
}

void process_release_signals(void) {
    sigset_t set = held_signals();
    sigprocmask(SIG_UNBLOCK, &set, NULL);
}

bool process_interrupted(void) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
        if (sigismember(&pending, ENDING_SIGNALS[i]))
            return true;
    return false;
}

static bool redirect(int stream, const char *path, int flags, Diag *diag) {
    if (!path)
        return true;
    int descriptor = open(path, flags, PRIVATE_FILE_MODE);
    if (descriptor < 0 || dup2(descriptor, stream) < 0) {
        diag_usage_error(diag, IN_FILE(path), "cannot open it: %s", strerror(errno));
        return false;
    }
    if (descriptor != stream)
        close(descriptor);
    return true;
}

bool process_redirect(Streams streams, Diag *diag) {
    return redirect(STDIN_FILENO, streams.input, O_RDONLY, diag) &&
           redirect(STDOUT_FILENO, streams.output, O_WRONLY | O_CREAT | O_APPEND, diag) &&
           redirect(STDERR_FILENO, streams.messages, O_WRONLY | O_CREAT | O_APPEND, diag);
}

/* Ctrl-C reaches the whole foreground process group without our help. */
static bool came_from_keyboard(int number) {
    int terminal = number == SIGINT ? open("/dev/tty", O_RDONLY) : -1;
    if (terminal < 0)
        return false;
    bool foreground = tcgetpgrp(terminal) == getpgrp();
    close(terminal);
    return foreground;
}

static bool reap(pid_t child, int32_t *result) {
    int status = 0;
    if (!child || waitpid(child, &status, WNOHANG) != child)
        return false;
    *result = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    return true;
}

size_t process_wait(const pid_t *children, size_t count, int32_t *result) {
    sigset_t set = held_signals();
    int ending = 0;
    for (;;) {
        for (size_t i = 0; i < count; i++) {
            if (!reap(children[i], result))
                continue;
            /* A child that lives through a signal and succeeds, as the debugger does with Ctrl-C,
             * has dealt with it. Otherwise it is ours to act on. */
            if (ending && (*result != STATUS_OK || ending != SIGINT))
                raise(ending);
            return i;
        }
        int number = 0;
        if (sigwait(&set, &number) != 0 || number == SIGCHLD)
            continue;
        ending = number;
        for (size_t i = 0; i < count && !came_from_keyboard(number); i++)
            if (children[i])
                kill(children[i], number);
    }
}

static _Noreturn void become(const Arguments *words, Streams streams, uint32_t seconds,
                             Diag *diag) {
    char **argv = memory_new(words->count + 1, sizeof *argv);
    memcpy(argv, words->items, words->count * sizeof *argv);
    if (process_redirect(streams, diag)) {
        process_release_signals();
        alarm(seconds); /* it outlives exec */
        execvp(argv[0], argv);
        diag_usage_error(diag, IN_FILE(argv[0]), "cannot run it: %s", strerror(errno));
    }
    _exit(STATUS_USAGE);
}

Status process_run(const Arguments *words, Streams streams, uint32_t seconds, Diag *diag) {
    if (process_interrupted())
        return STATUS_FAILED;
    const char *name = path_name(words->items[0]);
    fflush(NULL);
    pid_t child = fork();
    if (child == 0)
        become(words, streams, seconds, diag);
    if (child < 0) {
        diag_error(diag, NOWHERE, "cannot start %s: %s", name, strerror(errno));
        return STATUS_FAILED;
    }
    int32_t result = 0;
    process_wait(&child, 1, &result);
    if (result >= STATUS_OK && result <= STATUS_LIMIT)
        return (Status)result;
    if (result == -SIGALRM)
        diag_error(diag, NOWHERE, "%s was still running after %u second%s", name, seconds,
                   PLURAL(seconds));
    else if (result > 0)
        diag_error(diag, NOWHERE, "%s ended with status %d", name, result);
    else if (!process_interrupted() && result != -SIGPIPE)
        diag_error(diag, NOWHERE, "%s was ended by a signal: %s", name, strsignal(-result));
    return STATUS_FAILED;
}
