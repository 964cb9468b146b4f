#include "formats/grid_files/field_stash.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

field_stash field_stash_open(const char *directory, int first_field, int wanted, size_t length)
{
    const field_stash none = {0};
    struct statvfs disk;
    if (statvfs(directory, &disk) != 0) {
        return none;
    }
    const uint64_t field_size = length * sizeof(double);
    const uint64_t fitting = (uint64_t)disk.f_bavail * disk.f_frsize / 4 / field_size;
    const int count = fitting < (uint64_t)wanted ? (int)fitting : wanted;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/punctured-fields-XXXXXX", directory);
    const int descriptor = count > 0 ? mkostemp(path, O_CLOEXEC) : -1;
    if (descriptor < 0) {
        return none;
    }
    unlink(path);
    if (fallocate(descriptor, 0, 0, (off_t)(field_size * (uint64_t)count)) != 0 &&
        errno != EOPNOTSUPP) {
        close(descriptor);
        return none;
    }
    return (field_stash){descriptor, first_field, count, length};
}

void field_stash_close(field_stash *stash)
{
    if (stash->field_count > 0) {
        close(stash->descriptor);
    }
    *stash = (field_stash){0};
}

static off_t offset_of(const field_stash *stash, int field, size_t first)
{
    return (off_t)(((size_t)(field - stash->first_field) * stash->length + first) * sizeof(double));
}

/* A regular file moves less than was asked only when its disk is full. */
static bool moved_all(ssize_t moved, size_t count, problem_report *problem)
{
    if (moved != (ssize_t)(count * sizeof(double))) {
        problem_from_errno(problem, moved < 0 ? errno : ENOSPC, "cannot use the scratch directory");
        return false;
    }
    return true;
}

bool field_stash_put(const field_stash *stash, int field, size_t first, size_t count,
                     const double *values, problem_report *problem)
{
    const off_t offset = offset_of(stash, field, first);
    return moved_all(pwrite(stash->descriptor, values, count * sizeof *values, offset), count,
                     problem);
}

bool field_stash_get(const field_stash *stash, int field, size_t first, size_t count,
                     double *values, problem_report *problem)
{
    const off_t offset = offset_of(stash, field, first);
    return moved_all(pread(stash->descriptor, values, count * sizeof *values, offset), count,
                     problem);
}
