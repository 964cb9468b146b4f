#include "base/machine.h"

#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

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
    return (int)fmax(count, 1);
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
    return (uint64_t)bytes;
}

uint64_t machine_resident_memory(void)
{
    double pages[2];
    read_pair("/proc/self/statm", pages);
    return (uint64_t)(pages[1] * (double)sysconf(_SC_PAGESIZE));
}
