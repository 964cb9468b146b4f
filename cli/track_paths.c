/* A run's folder holds much else, so its track is found by the names that the codes give their
 * files. The Python package has the same rules, in _track_files.py. */
#include "cli/track_paths.h"

#include "cli/options.h"
#include "cli/user_files.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_DEPTH = 2 }; /* as in output-0000/binary */

/* Of these kinds, only the first that a folder has is read. */
static const char *const *const kinds[] = {
    (const char *const[]){"*pt_loc*..asc", "*pt_loc*.tsv", "ShiftTracker[0-9].asc",
                          "*.co_[0-9].txt", "*puncture_[0-9].txt", "*punctures.dat",
                          "*BHLocations.dat", "*bssn_BH.dat", NULL},
    (const char *const[]){"BH_diagnostics.ah*.gp", NULL},
    (const char *const[]){"*.asc", "*.csv", "*.dat", "*.tsv", "*.txt", NULL},
};

static bool add_file(track_files *files, const char *path)
{
    input_file file;
    problem_report problem;
    const bool ok = input_file_read(&file, path, TRACK_MAX_BYTES) &&
                    (track_files_add(files, file.name, file.bytes, file.size, &problem) ||
                     complain(false, "%s", problem.detail));
    input_file_close(&file);
    return ok;
}

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool matches(const char *name, const char *const *patterns)
{
    while (*patterns && fnmatch(*patterns, name, 0) != 0) {
        patterns++;
    }
    return *patterns != NULL;
}

static bool is_restart(const char *name)
{
    return strncmp(name, "output-", strlen("output-")) == 0;
}

/* Simfactory keeps each restart in a folder under output-NNNN, and GRChombo its tables in data.
 * Other folders may hold other runs. */
static bool add_folder(track_files *files, const char *folder, const char *const *patterns,
                       int depth)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    bool ok = count >= 0 || complain(false, "cannot read %s: %m", folder);
    const bool in_restart = is_restart(basename(folder));
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        const bool wanted = matches(name, patterns);
        const bool may_enter =
            depth < MAX_DEPTH && (in_restart || is_restart(name) || strcmp(name, "data") == 0);
        char *path = NULL;
        if (ok && *name != '.' && (wanted || may_enter)) {
            if (asprintf(&path, "%s/%s", folder, name) < 0) {
                path = NULL;
                ok = complain(false, "out of memory");
            } else if (is_folder(path)) {
                ok = !may_enter || add_folder(files, path, patterns, depth + 1);
            } else {
                ok = !wanted || add_file(files, path);
            }
        }
        free(path);
        free(entries[i]);
    }
    free((void *)entries);
    return ok;
}

static bool add_path(track_files *files, const char *path)
{
    if (strcmp(path, "-") == 0 || !is_folder(path)) {
        return add_file(files, path);
    }
    char folder[PATH_MAX];
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') {
        length--;
    }
    snprintf(folder, sizeof folder, "%.*s", (int)length, path);
    const size_t before = files->count;
    bool ok = true;
    for (size_t i = 0; ok && files->count == before && i < sizeof kinds / sizeof *kinds; i++) {
        ok = add_folder(files, folder, kinds[i], 0);
    }
    return ok && (files->count > before ||
                  complain(false, "the folder %s holds no track; name its files", path));
}

bool track_paths_read(const char *const *paths, track_rows *track)
{
    track_files files = {0};
    problem_report problem;
    bool ok = true;
    for (; ok && *paths; paths++) {
        ok = add_path(&files, *paths);
    }
    ok = ok && (track_files_join(&files, track, &problem) || complain(false, "%s", problem.detail));
    track_files_release(&files);
    return ok;
}
