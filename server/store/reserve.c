#include "store/reserve.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* Room in the log or the journal for one step of eviction or shrinking. */
enum { RESERVE_BYTES = 2 << 20, STEP_BYTES = 64 << 10 };

static void locate(const char *directory, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/reserve", directory);
}

void reserve_fill(const char *directory, bool create)
{
    char path[PATH_MAX];
    locate(directory, path);
    const int file = open(path, O_WRONLY | (create ? O_CREAT : 0) | O_CLOEXEC, 0666);
    if (file < 0) {
        return;
    }
    /* To pass a limit on the size of files would raise a signal. */
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_FSIZE, &limit);
    struct stat status;
    off_t size = fstat(file, &status) == 0 ? status.st_size : 0;
    while (size < RESERVE_BYTES && (rlim_t)size + STEP_BYTES <= limit.rlim_cur &&
           posix_fallocate(file, size, STEP_BYTES) == 0) {
        size += STEP_BYTES;
    }
    close(file);
}

bool reserve_spend(const char *directory)
{
    char path[PATH_MAX];
    locate(directory, path);
    struct stat status;
    return stat(path, &status) == 0 && status.st_size > 0 && truncate(path, 0) == 0;
}
