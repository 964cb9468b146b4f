/* Running another program to its end, without a shell and within a time limit. */
#ifndef SERVER_BASE_PROCESS_H
#define SERVER_BASE_PROCESS_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct process_order {
    const char *const *arguments;   /* the first is looked up in PATH; NULL ends the list */
    const char *const *environment; /* all of it */
    double time_limit;
    const atomic_bool *stopping; /* once true, as if the time were up */
} process_order;

typedef struct process_result {
    int status;            /* as from waitpid */
    char *output, *errors; /* what it wrote to each stream, to release with free() */
} process_result;

/* Returns 0, or an errno: ETIMEDOUT if it had to be killed. Free the text in either case. */
int process_run(const process_order *order, process_result *result);

/* Whether PATH has a program of this name. */
bool process_can_run(const char *name);

#endif
