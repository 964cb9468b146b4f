/* The pool's threads only solve. The main thread takes each solution as it ends, keeps its row of
 * the table, and lets the solution go. */
#include "cli/sweep.h"

#include "cli/endings.h"
#include "cli/options.h"
#include "cli/progress_bar.h"
#include "cli/sweep_report.h"
#include "cli/user_files.h"
#include "formats/documents/results.h"
#include "formats/documents/solution_id.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

typedef struct sweep sweep;

typedef struct task {
    sweep *owner;
    struct task *next; /* among those that have ended */
    punc_solution *solution;
    punc_timing timing;
    punc_error error;
} task;

struct sweep {
    const batch_request *batch;
    const sweep_options *options;
    task *tasks;
    json_t *rows;
    int holes; /* the most that a request has */
    pthread_mutex_t lock;
    pthread_cond_t changed;
    task *ended;
};

static void on_done(void *context, punc_solution *solution, const punc_timing *timing,
                    const punc_error *error)
{
    task *t = context;
    sweep *s = t->owner;
    pthread_mutex_lock(&s->lock);
    *t = (task){s, s->ended, solution, *timing, *error};
    s->ended = t;
    pthread_cond_signal(&s->changed);
    pthread_mutex_unlock(&s->lock);
}

/* Returns NULL after a moment, so that the caller can look for a signal. */
static task *take_ended(sweep *s)
{
    enum { SECOND = 1000000000, MOMENT = SECOND / 10 };
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + MOMENT) / SECOND;
    until.tv_nsec = (until.tv_nsec + MOMENT) % SECOND;
    pthread_mutex_lock(&s->lock);
    while (!s->ended && pthread_cond_timedwait(&s->changed, &s->lock, &until) == 0) {
    }
    task *t = s->ended;
    s->ended = t ? t->next : NULL;
    pthread_mutex_unlock(&s->lock);
    return t;
}

static bool save_solution(const char *directory, const punc_solution *solution)
{
    char id[SOLUTION_ID_SIZE], path[PATH_MAX];
    solution_id_of(solution, id);
    snprintf(path, sizeof path, "%s/%s.punc", directory, id);
    output_file file;
    return output_file_open(&file, path, NULL, (const char *const[]){NULL}) &&
           output_file_close(&file, output_file_write_solution(&file, solution));
}

/* Returns false if the sweep cannot go on. */
static bool record(sweep *s, task *t)
{
    const size_t index = (size_t)(t - s->tasks);
    json_t *row = results_row_of_solve(&s->batch->jobs[index], index, s->holes, t->solution,
                                       &t->timing, t->error.message);
    const bool ok =
        (json_array_set_new(s->rows, index, row) == 0 || complain(false, "out of memory")) &&
        (!t->solution || !s->options->solutions ||
         save_solution(s->options->solutions, t->solution));
    punc_solution_free(t->solution);
    t->solution = NULL;
    return ok;
}

static bool start(sweep *s, punc_pool **pool)
{
    const size_t count = s->batch->count, wanted = (size_t)s->options->workers;
    punc_error error;
    punc_status status = punc_pool_create((int)(count < wanted ? count : wanted), pool, &error);
    for (size_t i = 0; status == PUNC_OK && i < count; i++) {
        const punc_request *request = &s->batch->jobs[i].request;
        uint64_t ticket = 0;
        s->holes = request->hole_count > s->holes ? request->hole_count : s->holes;
        s->tasks[i].owner = s;
        json_array_append_new(s->rows, json_null());
        status = punc_pool_submit(*pool, request, &(punc_control){.context = &s->tasks[i]}, on_done,
                                  &ticket, &error);
    }
    return status == PUNC_OK || complain(false, "%s", error.message);
}

static bool solve_all(sweep *s)
{
    const size_t count = s->batch->count;
    punc_pool *pool = NULL;
    progress_bar bar = progress_bar_start();
    bool ok = start(s, &pool);
    for (size_t done = 0; ok && done < count;) {
        char activity[48];
        snprintf(activity, sizeof activity, "%zu/%zu", done, count);
        progress_bar_update(&bar, activity, (double)done / (double)count, true);
        task *t = take_ended(s);
        ok = (!t || record(s, t)) && !output_interrupted();
        done += t != NULL;
    }
    progress_bar_finish(&bar);
    punc_pool_free(pool);
    for (size_t i = 0; i < count; i++) {
        punc_solution_free(s->tasks[i].solution);
    }
    return ok;
}

static bool make_directory(const char *path)
{
    char inside[PATH_MAX];
    snprintf(inside, sizeof inside, "%s/.", path); /* which only a directory has */
    return ((mkdir(path, 0777) == 0 || errno == EEXIST) && access(inside, W_OK) == 0) ||
           complain(false, "cannot write in %s: %m", path);
}

static bool open_outputs(const sweep_options *options, bool as_json, output_file *table)
{
    const char *const inputs[] = {options->input, NULL};
    return (!options->table ||
            output_file_open(table, options->table, as_json ? "json" : "csv", inputs)) &&
           (!options->solutions || make_directory(options->solutions));
}

bool sweep_solve(const batch_request *batch, const sweep_options *options)
{
    const char *format = options->table ? ending_format(options->table) : NULL;
    const bool as_json = format ? strcmp(format, "json") == 0 : options->json;
    sweep s = {batch,
               options,
               calloc(batch->count, sizeof(task)),
               json_array(),
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .changed = PTHREAD_COND_INITIALIZER};
    output_file table = {0};
    if (!s.tasks || !s.rows) {
        complain(0, "out of memory");
    }
    const bool solved =
        s.tasks && s.rows && open_outputs(options, as_json, &table) && solve_all(&s);
    bool ok = solved && (!options->table || sweep_write(&table, batch->label, s.rows, as_json));
    ok = output_file_close(&table, ok);
    if (solved && !output_is_standard(options->table)) {
        ok = sweep_print(batch->label, s.rows, options->json) && ok;
    }
    ok = solved && sweep_complain(s.rows) && ok;
    json_decref(s.rows);
    free(s.tasks);
    return ok;
}
