/* What serve --slurm works out for itself, and the set-ups that it refuses. */
#ifndef CLI_SERVE_SLURM_H
#define CLI_SERVE_SLURM_H

#include "cli/serve_options.h"

#include <limits.h>

typedef struct slurm_defaults {
    char url[HOST_NAME_MAX + 128];
    char program[PATH_MAX];
} slurm_defaults;

/* Completes o->slurm, with text that lives in `defaults`. */
bool serve_slurm_prepare(serve_options *o, const listener *on, store *s, slurm_defaults *defaults,
                         problem_report *problem);

#endif
