#include "cli/unpack.h"

#include "cli/options.h"
#include "formats/grid_files/tar.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct unpacking {
    sample_output *output;
    progress_bar *bar;
    uint64_t done;
    char buffer[1 << 16];
    size_t count;
    output_file files[GRID_MAX_BOXES];
    char paths[GRID_MAX_BOXES][PATH_MAX];
} unpacking;

static bool take(unpacking *u, void *bytes, size_t size)
{
    problem_report problem;
    if (size && sample_output_read(u->output, bytes, size, &problem) < 0) {
        return complain(false, "%s", problem.detail);
    }
    u->done += size;
    const double fraction = (double)u->done / (double)sample_output_size(u->output);
    progress_bar_update(u->bar, "sampling", fraction, true);
    return !output_interrupted();
}

static bool copy(unpacking *u, const tar_header *header, const output_file *file)
{
    const uint64_t size = strtoull(header->size, NULL, 8);
    for (uint64_t left = size; left;) {
        const size_t piece = left < sizeof u->buffer ? left : sizeof u->buffer;
        if (!take(u, u->buffer, piece) || !output_file_write(file, u->buffer, piece)) {
            return false;
        }
        left -= piece;
    }
    return take(u, u->buffer, tar_padding(size));
}

static bool save_box(unpacking *u, const tar_header *header, const char *index_path)
{
    char *path = u->paths[u->count];
    output_file *file = &u->files[u->count++];
    const char *slash = strrchr(index_path, '/');
    snprintf(path, PATH_MAX, "%.*s%s", slash ? (int)(slash + 1 - index_path) : 0, index_path,
             header->name);
    char *folder_end = strrchr(path, '/');
    *folder_end = '\0';
    mkdir(path, 0777); /* if this fails and matters, the next step says why */
    *folder_end = '/';
    return output_file_open(file, path, NULL, (const char *const[]){NULL}) && copy(u, header, file);
}

bool unpack_hierarchy(sample_output *output, const output_file *index, progress_bar *bar)
{
    unpacking *u = calloc(1, sizeof *u);
    if (!u) {
        return complain(false, "out of memory");
    }
    u->output = output;
    u->bar = bar;
    tar_header header;
    bool ok = take(u, &header, sizeof header);
    while (ok && strchr(header.name, '/')) {
        ok = save_box(u, &header, index->path) && take(u, &header, sizeof header);
    }
    ok = ok && copy(u, &header, index);
    for (size_t i = 0; i < u->count; i++) {
        ok = output_file_close(&u->files[i], ok);
    }
    progress_bar_finish(bar);
    free(u);
    return ok;
}
