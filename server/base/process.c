#include "base/process.h"

#include "base/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define POLL_SECONDS 0.01

enum { MAX_OUTPUT_BYTES = 1 << 20 };

/* The child gets a process group of its own, so that a wrapper script can be ended with all that it
 * started, and none of this process's blocked or ignored signals. */
static int spawn(const process_order *order, int output, int errors, pid_t *child)
{
    sigset_t none, all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                              POSIX_SPAWN_SETPGROUP);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int failure = ENOMEM;
    if (posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO) == 0 &&
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) == 0) {
        failure = posix_spawnp(child, order->arguments[0], &actions, &attributes,
                               (char *const *)order->arguments, (char *const *)order->environment);
    }
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

static int await(const process_order *order, pid_t child, int *status)
{
    const double deadline = clock_steady() + order->time_limit;
    while (clock_steady() < deadline && !*order->stopping) {
        const pid_t ended = waitpid(child, status, WNOHANG);
        if (ended != 0) {
            return ended == child ? 0 : errno;
        }
        clock_sleep(POLL_SECONDS);
    }
    kill(-child, SIGKILL);
    waitpid(child, status, 0);
    return ETIMEDOUT;
}

static int read_back(int descriptor, char **text)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0 || file.st_size > MAX_OUTPUT_BYTES) {
        return EFBIG;
    }
    *text = calloc(1, (size_t)file.st_size + 1);
    return *text && pread(descriptor, *text, (size_t)file.st_size, 0) == file.st_size ? 0 : ENOMEM;
}

int process_run(const process_order *order, process_result *result)
{
    *result = (process_result){0};
    /* Files in memory, unlike pipes, never make the child wait. */
    const int output = memfd_create("output", MFD_CLOEXEC);
    const int errors = output < 0 ? -1 : memfd_create("errors", MFD_CLOEXEC);
    pid_t child = 0;
    int failure = errors < 0 ? errno : spawn(order, output, errors, &child);
    failure = failure ? failure : await(order, child, &result->status);
    failure = failure ? failure : read_back(output, &result->output);
    failure = failure ? failure : read_back(errors, &result->errors);
    if (output >= 0) {
        close(output);
    }
    if (errors >= 0) {
        close(errors);
    }
    return failure;
}

bool process_can_run(const char *name)
{
    const char *list = getenv("PATH");
    for (const char *next = list ? list : "/bin:/usr/bin"; *next; next += *next == ':') {
        const int length = (int)strcspn(next, ":");
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s", length, next, name);
        if (access(path, X_OK) == 0) {
            return true;
        }
        next += length;
    }
    return false;
}
