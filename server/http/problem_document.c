#include "http/problem_document.h"

#include "store/refusal.h"

#include <microhttpd.h>

unsigned problem_status(const problem_report *problem)
{
    static const struct {
        const char *code;
        unsigned status;
    } refusals[] = {
        {CODE_UNAUTHORIZED, 401}, {CODE_FORBIDDEN, 403},   {CODE_METHOD, 405},
        {CODE_CONFLICT, 409},     {CODE_EVICTED, 410},     {CODE_QUEUE_FULL, 429},
        {CODE_DAMAGED, 500},      {CODE_INTERRUPTED, 500}, {CODE_BUSY, 503},
    };
    for (size_t i = 0; i < sizeof refusals / sizeof *refusals; i++) {
        if (refused_as(problem, refusals[i].code)) {
            return refusals[i].status;
        }
    }
    switch (problem->kind) {
    case PROBLEM_MALFORMED:
        return 400;
    case PROBLEM_NOT_FOUND:
        return 404;
    case PROBLEM_TOO_LARGE:
        return 413;
    case PROBLEM_INVALID:
        return 422;
    case PROBLEM_CANCELLED:
        return 503;
    case PROBLEM_NO_SPACE:
        return 507;
    default:
        return 500;
    }
}

json_t *problem_document(const problem_report *problem, unsigned status)
{
    return json_pack("{ss ss si ss ss ss* so*}", "type", "about:blank", "title",
                     MHD_get_reason_phrase_for(status), "status", (int)status, "code",
                     problem->code, "detail", problem->detail, "field",
                     problem->field[0] ? problem->field : NULL, "line",
                     problem->line ? json_integer(problem->line) : NULL);
}
