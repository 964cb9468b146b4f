#include "http/problem_document.h"

#include "formats/json/problem_json.h"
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
    return problem_kind_status(problem->kind);
}

/* RFC 9110 renamed these two, and libmicrohttpd's names depend on its version. */
static const char *title_of(unsigned status)
{
    return status == 413   ? "Content Too Large"
           : status == 422 ? "Unprocessable Content"
                           : MHD_get_reason_phrase_for(status);
}

json_t *problem_document(const problem_report *problem, unsigned status)
{
    return problem_json(problem, status, title_of(status));
}
