/* The exit statuses that tell why `punctured worker` gave up. They are all that Slurm passes on to
 * the daemon from a worker that never got through to it. */
#ifndef JOBS_WORKER_EXIT_H
#define JOBS_WORKER_EXIT_H

enum {
    WORKER_EXIT_UNREACHABLE = 3,
    WORKER_EXIT_REFUSED = 4, /* for its token or its version */
    WORKER_EXIT_BLOCKED = 5  /* something on the way to the daemon would not pass a solution */
};

#endif
