#include "formats/requests/batch_request.h"

#include "formats/json/json_input.h"
#include "formats/requests/request_input.h"
#include "formats/requests/sweep_columns.h"
#include "formats/requests/sweep_table.h"
#include "formats/text/text_decode.h"

#include <stdlib.h>
#include <string.h>

typedef struct batch_builder {
    batch_request *batch;
    size_t max_jobs;
    bool guessed; /* the text's code page */
} batch_builder;

bool batch_recognize(const void *bytes, size_t size)
{
    problem_report problem;
    char *text = text_decode(bytes, size, NULL, &problem);
    json_t *value = text ? json_loads(text, 0, NULL) : NULL;
    const bool found = json_object_get(value, "jobs") || (text && sweep_recognize(text));
    json_decref(value);
    free(text);
    return found;
}

static bool make_room(const batch_builder *builder, problem_report *problem)
{
    batch_request *batch = builder->batch;
    const size_t count = batch->count;
    if (count == builder->max_jobs) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "jobs",
                       "there are more than the limit of %zu; split them into several batches",
                       builder->max_jobs);
    }
    if (count & (count - 1)) {
        return true; /* the array doubles at each power of two */
    }
    submission *grown = realloc(batch->jobs, (count ? 2 * count : 1) * sizeof *grown);
    batch->jobs = grown ? grown : batch->jobs;
    return grown || problem_out_of_memory(problem);
}

static bool add_job(void *context, submission *job, problem_report *problem)
{
    const batch_builder *builder = context;
    if (!make_room(builder, problem) ||
        (builder->guessed && !submission_warn_of_code_page(job, problem))) {
        submission_release(job);
        return false;
    }
    builder->batch->jobs[builder->batch->count++] = *job;
    return true;
}

static bool read_json(const char *text, batch_builder *builder, problem_report *problem)
{
    static const char *const keys[] = {"jobs", "label", NULL};
    const char *label = "";
    json_t *body = input_parse(text, problem);
    const json_t *list = json_object_get(body, "jobs");
    bool ok = body && input_object(body, keys, problem) &&
              input_require(body, "jobs", "[{\"punctures\": [...]}, ...]", problem) &&
              input_string(body, "label", &label, problem) &&
              submission_copy_label(builder->batch->label, label, problem) &&
              (json_array_size(list) <= builder->max_jobs ||
               PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "jobs",
                       "%zu are more than the limit of %zu; split them into several batches",
                       json_array_size(list), builder->max_jobs));
    for (size_t i = 0; ok && i < json_array_size(list); i++) {
        submission job;
        ok = (submission_from_json(json_array_get(list, i), &job, problem) ||
              problem_in_element(problem, "jobs", i)) &&
             add_job(builder, &job, problem);
    }
    json_decref(body);
    return ok;
}

bool batch_parse(const void *bytes, size_t size, size_t max_jobs, batch_request *batch,
                 problem_report *problem)
{
    *batch = (batch_request){0};
    batch_builder builder = {batch, max_jobs, false};
    char *text = text_decode(bytes, size, &builder.guessed, problem);
    if (!text) {
        return false;
    }
    /* A table's header may have units in brackets. */
    const bool json =
        !sweep_recognize(text) && (strchr(text, '{') || text[strspn(text, " \t\n")] == '[');
    const bool ok =
        (json ? read_json(text, &builder, problem)
              : sweep_read(text, add_job, &builder, problem)) &&
        (batch->count > 0 || PROBLEM_IN_FIELD(problem, "jobs", "give a %s of one request or more",
                                              json ? "list" : "table"));
    free(text);
    if (!ok) {
        batch_release(batch);
    }
    return ok;
}

void batch_release(batch_request *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        submission_release(&batch->jobs[i]);
    }
    free(batch->jobs);
    *batch = (batch_request){0};
}
