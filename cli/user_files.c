#include "cli/user_files.h"

#include "cli/endings.h"
#include "cli/options.h"
#include "formats/json/json_output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* ---- Input ---- */

/* Stops once there are more than max_size bytes. */
static bool read_all(input_file *file, int descriptor, size_t max_size)
{
    for (size_t capacity = 0; file->size <= max_size;) {
        if (file->size == capacity) {
            capacity = capacity ? 2 * capacity : 1 << 16;
            void *grown = realloc(file->bytes, capacity);
            if (!grown) {
                return false;
            }
            file->bytes = grown;
        }
        const ssize_t got =
            read(descriptor, (char *)file->bytes + file->size, capacity - file->size);
        if (got <= 0) {
            return got == 0;
        }
        file->size += (size_t)got;
    }
    return true;
}

static bool map_all(input_file *file, int descriptor)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    void *bytes = mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (bytes != MAP_FAILED) {
        *file = (input_file){file->name, bytes, (size_t)status.st_size, true};
    }
    return file->mapped;
}

bool input_file_read(input_file *file, const char *path, size_t max_size)
{
    const bool standard = strcmp(path, "-") == 0;
    *file = (input_file){.name = standard ? "standard input" : path};
    const int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    const bool ok = (descriptor >= 0 && ((!standard && map_all(file, descriptor)) ||
                                         read_all(file, descriptor, max_size))) ||
                    complain(false, "cannot read %s: %m", file->name);
    if (descriptor >= 0 && !standard) {
        close(descriptor);
    }
    return ok && (file->size <= max_size ||
                  complain(false, "%s has more than %zu bytes; is it the right file?", file->name,
                           max_size));
}

void input_file_close(input_file *file)
{
    if (file->mapped) {
        munmap(file->bytes, file->size);
    } else {
        free(file->bytes);
    }
}

bool input_solution_read(const char *path, punc_solution **solution)
{
    input_file file;
    punc_error error;
    const bool ok = input_file_read(&file, path, (size_t)1 << 30) &&
                    (punc_solution_decode(file.bytes, file.size, solution, &error) == PUNC_OK ||
                     complain(false, "%s: %s", file.name, error.message));
    input_file_close(&file);
    return ok;
}

/* ---- Output ---- */

static volatile sig_atomic_t held_signal; /* a handler can reach nothing but a global */

static void hold_signal(int number)
{
    held_signal = number;
}

void output_hold_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (signal(numbers[i], hold_signal) == SIG_IGN) {
            signal(numbers[i], SIG_IGN); /* as under nohup */
        }
    }
}

bool output_interrupted(void)
{
    return held_signal != 0;
}

int output_exit_status(bool succeeded)
{
    if (held_signal) {
        signal(held_signal, SIG_DFL);
        raise(held_signal);
    }
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

static bool is_among(const char *path, const char *const *others)
{
    struct stat own, other;
    for (; *others && stat(path, &own) == 0; others++) {
        if (stat(*others, &other) == 0 && other.st_dev == own.st_dev &&
            other.st_ino == own.st_ino) {
            return true;
        }
    }
    return false;
}

bool output_file_check(const char *path, const char *const *inputs)
{
    struct stat status;
    if (output_is_standard(path)) {
        return true;
    }
    if (is_among(path, inputs)) {
        return complain(false, "%s is also the input; write to another file", path);
    }
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        return !S_ISDIR(status.st_mode) ||
               complain(false, "cannot write %s: %s", path, strerror(EISDIR));
    }
    const char *slash = strrchr(path, '/');
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    return faccessat(AT_FDCWD, folder, W_OK, AT_EACCESS) == 0 ||
           complain(false, "cannot write %s: %m", path);
}

bool output_file_open(output_file *file, const char *path, const char *format,
                      const char *const *inputs)
{
    *file = (output_file){.descriptor = STDOUT_FILENO};
    struct stat status;
    if (strcmp(path, "-") == 0) {
        file->path = "standard output";
        return true;
    }
    if (!output_file_check(path, inputs) || (format && !ending_check(path, format))) {
        return false;
    }
    if (lstat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        file->descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    } else {
        output_hold_signals();
        snprintf(file->temporary, sizeof file->temporary, "%s.%ld.part", path, (long)getpid());
        file->descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    file->path = file->descriptor >= 0 ? path : NULL;
    return file->path || complain(false, "cannot write %s: %m", path);
}

bool output_file_write(const output_file *file, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t written = write(file->descriptor, (const char *)bytes + done, size - done);
        if (written < 0) {
            return complain(false, "cannot write %s: %m", file->path);
        }
        done += (size_t)written;
    }
    return true;
}

bool output_file_write_text(const output_file *file, char *text)
{
    const bool ok =
        text ? output_file_write(file, text, strlen(text)) : complain(false, "out of memory");
    free(text);
    return ok;
}

bool output_file_write_json(const output_file *file, json_t *document)
{
    static const output_file standard = {"standard output", STDOUT_FILENO, ""};
    file = file ? file : &standard;
    return output_file_write_text(file, output_json_taking(document, true)) &&
           output_file_write(file, "\n", 1);
}

bool output_file_write_solution(const output_file *file, const punc_solution *solution)
{
    unsigned char *bytes = NULL;
    size_t size = 0;
    punc_error error;
    const bool ok = punc_solution_encode(solution, &bytes, &size, &error) == PUNC_OK
                        ? output_file_write(file, bytes, size)
                        : complain(false, "%s", error.message);
    free(bytes);
    return ok;
}

bool output_is_standard(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

bool output_flush(void)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           complain(false, "cannot write standard output: %m");
}

bool output_file_close(output_file *file, bool keep)
{
    if (!file->path || file->descriptor == STDOUT_FILENO) {
        return keep;
    }
    const bool closed = close(file->descriptor) == 0;
    if (keep && (!closed || (*file->temporary && rename(file->temporary, file->path) != 0))) {
        keep = complain(false, "cannot write %s: %m", file->path);
    }
    if (!keep && *file->temporary) {
        unlink(file->temporary);
    }
    return keep;
}
