#include "base/machine.h"

#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { FRUGAL_STACK = 1 << 20, USUAL_SOLVE_BYTES = 32 << 20 };

/* The first two numbers in a file. One that is missing, or a word such as "max", gives 0. */
static void read_pair(const char *path, double pair[2])
{
    char line[128] = "";
    FILE *file = fopen(path, "re");
    if (file) {
        if (!fgets(line, sizeof line, file)) {
            line[0] = '\0';
        }
        fclose(file);
    }
    char *rest = NULL;
    pair[0] = strtod(line, &rest);
    pair[1] = strtod(rest, NULL);
}

int machine_affordable(double threads)
{
    return (int)fmax(fmin(threads, ceil((double)machine_memory() / USUAL_SOLVE_BYTES)), 1);
}

int machine_processors(void)
{
    cpu_set_t allowed;
    double count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                       ? CPU_COUNT(&allowed)
                       : (double)sysconf(_SC_NPROCESSORS_ONLN);
    double quota_and_period[2];
    read_pair("/sys/fs/cgroup/cpu.max", quota_and_period);
    if (quota_and_period[1] > 0) {
        count = fmin(count, ceil(quota_and_period[0] / quota_and_period[1]));
    }
    return machine_affordable(count);
}

static double limit_of(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
               ? (double)limit.rlim_cur
               : INFINITY;
}

static double address_limit(void)
{
    return fmin(limit_of(RLIMIT_AS), limit_of(RLIMIT_DATA));
}

/* By default each thread reserves 8 MiB for its stack and 64 MiB for an arena of its own. */
void machine_fit_address_space(void)
{
    pthread_attr_t attributes;
    if (isfinite(address_limit()) && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, FRUGAL_STACK);
        pthread_setattr_default_np(&attributes);
        pthread_attr_destroy(&attributes);
#ifdef M_ARENA_MAX
        mallopt(M_ARENA_MAX, 1);
#endif
    }
}

const char *machine_limit_note(char note[MACHINE_NOTE_SIZE])
{
    note[0] = '\0';
    if (isfinite(address_limit())) {
        snprintf(note, MACHINE_NOTE_SIZE, "; ulimit -%c allows this process %.0f MiB",
                 limit_of(RLIMIT_AS) == address_limit() ? 'v' : 'd', address_limit() / 0x1p20);
    }
    return note;
}

uint64_t machine_memory(void)
{
    static const char *const limits[] = {"/sys/fs/cgroup/memory.max",
                                         "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        double limit[2];
        read_pair(limits[i], limit);
        if (limit[0] > 0) {
            bytes = fmin(bytes, limit[0]);
        }
    }
    double pages[2]; /* the first are mapped already, mostly by libraries */
    read_pair("/proc/self/statm", pages);
    bytes =
        fmin(bytes, fmax(limit_of(RLIMIT_AS) - pages[0] * (double)sysconf(_SC_PAGESIZE), 0x1p23));
    return (uint64_t)fmin(bytes, limit_of(RLIMIT_DATA));
}

/* On Linux niceness belongs to a thread, and the process's id names the main one. */
void machine_give_way_to_replies(void)
{
    enum { EXTRA_NICENESS = 5 };
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, (id_t)getpid()) + EXTRA_NICENESS);
}

uint64_t machine_resident_memory(void)
{
    double pages[2];
    read_pair("/proc/self/statm", pages);
    return (uint64_t)(pages[1] * (double)sysconf(_SC_PAGESIZE));
}
