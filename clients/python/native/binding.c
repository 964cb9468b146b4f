#include "binding.h"

#include "formats/json/json_output.h"
#include "formats/json/problem_json.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    route_handler *handler;
} routes[] = {
    {"read request", read_request},
    {"read batch", read_batch},
    {"solve", solve_request},
    {"decode", decode_solution},

    /* Those under /v1/solutions/{id} */
    {"GET ", get_solution},
    {"GET /horizons", get_horizons},
    {"GET /horizons/{k}/surface", get_surface},
    {"GET /constraints", get_constraints},
    {"GET /spectrum", get_spectrum},
    {"GET /numbers", get_numbers},
    {"GET /derivatives", get_derivatives},
    {"GET /bbh", get_bbh},
    {"GET /file", get_file},
    {"POST /eccentricity", measure_eccentricity},
    {"POST /points", sample_points},
    {"GET /grid", sample_grid},
    {"POST /grid", sample_boxes},
};

static bool dispatch(binding_call *call, problem_report *problem)
{
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        if (strcmp(call->route, routes[i].name) == 0) {
            return routes[i].handler(call, problem);
        }
    }
    return PROBLEM(problem, PROBLEM_NOT_FOUND, 0, NULL, "only a daemon answers %s", call->route);
}

/* The host program may have chosen a locale with decimal commas, so this thread leaves it. */
bool binding_run(binding_call *call)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), before = uselocale(plain);
    problem_report problem = {0};
    const bool ok = dispatch(call, &problem);
    if (!ok) {
        problem_report ignored = {0};
        call_reply_json(call, problem_json(&problem, problem_kind_status(problem.kind), NULL),
                        &ignored);
    }
    uselocale(before);
    if (plain) {
        freelocale(plain);
    }
    return ok;
}

void binding_free_bytes(char *bytes)
{
    free(bytes);
}

const char *call_parameter(const binding_call *call, const char *name)
{
    for (size_t i = 0; i < call->parameter_count; i++) {
        if (strcmp(call->parameters[i].name, name) == 0) {
            return call->parameters[i].value;
        }
    }
    return NULL;
}

static int is_stopped(void *context, const punc_progress *progress)
{
    const binding_call *call = context;
    (void)progress;
    return *call->stop;
}

punc_control call_control(binding_call *call)
{
    return (punc_control){.on_progress = is_stopped, .context = call};
}

bool call_reply_text(binding_call *call, char *text, problem_report *problem)
{
    free(call->bytes);
    call->bytes = text;
    call->size = text ? strlen(text) : 0;
    return text || (!problem->kind && problem_out_of_memory(problem));
}

bool call_reply_json(binding_call *call, json_t *document, problem_report *problem)
{
    char *text = output_json(document, false);
    json_decref(document);
    return call_reply_text(call, text, problem);
}
