#include "formats/json/problem_json.h"

unsigned problem_kind_status(problem_kind kind)
{
    switch (kind) {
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

json_t *problem_json(const problem_report *problem, unsigned status, const char *title)
{
    return json_pack("{ss ss* si ss ss ss* so*}", "type", "about:blank", "title", title, "status",
                     (int)status, "code", problem->code, "detail", problem->detail, "field",
                     problem->field[0] ? problem->field : NULL, "line",
                     problem->line ? json_integer(problem->line) : NULL);
}
