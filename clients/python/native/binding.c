#include "binding.h"

#include "formats/json/json_output.h"
#include "formats/json/problem_json.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

static bool dispatch(binding_call *call, problem_report *problem)
{
    static const struct {
        const char *name;
        route_handler *handler;
    } routes[] = {{"read request", read_request},
                  {"read batch", read_batch},
                  {"solve", solve_request},
                  {"decode", decode_solution}};
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        if (strcmp(call->route, routes[i].name) == 0) {
            return routes[i].handler(call, problem);
        }
    }
    return ask_question(call, problem);
}

/* The host program may have chosen a locale with decimal commas, so this thread leaves it. */
bool binding_run(binding_call *call)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0), before = uselocale(plain);
    problem_report problem = {0};
    const bool ok = dispatch(call, &problem);
    if (!ok) {
        call_reply_json(call, problem_json(&problem, problem_kind_status(problem.kind), NULL),
                        &problem);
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

bool call_reply_json(binding_call *call, json_t *document, problem_report *problem)
{
    free(call->bytes);
    call->bytes = output_json_taking(document, false);
    call->size = call->bytes ? strlen(call->bytes) : 0;
    return call->bytes || problem_out_of_memory(problem);
}
