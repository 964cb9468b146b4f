/* Reads a solution file, or has the punctured program make one from a request. Running the program
 * keeps its readers, and the libraries that they need, out of the evolution code's link line. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "punctured_data.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

static const char *variable_or(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

/* A file that cannot be read is left to punc_solution_load, which says why. */
static bool is_request(const char *path)
{
    static const char signature[] = "\x89PUNC";
    char start[sizeof signature - 1];
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    const size_t size = fread(start, 1, sizeof start, file);
    fclose(file);
    return memcmp(start, signature, size) != 0;
}

/* The program's complaints go to our standard error. */
static punc_status run_solver(const char *request, const char *output, punc_error *error)
{
    const char *program = variable_or("PUNCTURED_PROGRAM", "punctured");
    const char *const arguments[] = {program, "solve", "-o", output, "--", request, NULL};
    posix_spawn_file_actions_t actions;
    pid_t child = 0;
    int failure = posix_spawn_file_actions_init(&actions);
    if (!failure) {
        failure =
            posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
        if (!failure) {
            failure =
                posix_spawnp(&child, program, &actions, NULL, (char *const *)arguments, environ);
        }
        posix_spawn_file_actions_destroy(&actions);
    }
    if (failure) {
        return punctured_fail(error, PUNC_IO_ERROR, "request",
                              "%s is not a solution file, and %s cannot be run to solve it (%s); "
                              "name the program in PUNCTURED_PROGRAM, or give a solution file",
                              request, program, strerror(failure));
    }
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR) {
    }
    /* The file appears only on success. Unlike the exit status, that holds even in a code that
     * ignores SIGCHLD. */
    if (access(output, F_OK) != 0) {
        return punctured_fail(error, PUNC_INVALID, "request",
                              "%s is not a solution file, and %s did not solve it", request,
                              program);
    }
    return PUNC_OK;
}

punc_status punctured_load(const char *path, punc_solution **solution, punc_error *error)
{
    if (!is_request(path)) {
        return punc_solution_load(path, solution, error);
    }
    *solution = NULL;
    char directory[PATH_SIZE];
    char output[PATH_SIZE + 16];
    const char *parent = variable_or("TMPDIR", "/tmp");
    snprintf(directory, sizeof directory, "%s/punctured-XXXXXX", parent);
    if (!mkdtemp(directory)) {
        return punctured_fail(error, PUNC_IO_ERROR, "TMPDIR", "cannot make a directory in %s: %s",
                              parent, strerror(errno));
    }
    snprintf(output, sizeof output, "%s/solution", directory);
    punc_status status = run_solver(path, output, error);
    status = status ? status : punc_solution_load(output, solution, error);
    unlink(output);
    rmdir(directory);
    return status;
}
