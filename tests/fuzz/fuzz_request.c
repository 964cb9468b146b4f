/* Requests, as JSON or as parameter files. One that is accepted must keep its id when it is
 * written in canonical form and read again. */
#include "fuzz.h"

#include "formats/documents/request_document.h"
#include "formats/documents/solution_id.h"
#include "formats/documents/submission.h"
#include "formats/json/json_output.h"
#include "formats/requests/request_input.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    submission first, second;
    problem_report problem;
    if (!submission_parse(data, size, &first, &problem)) {
        require_explained(&problem);
        return 0;
    }
    json_t *canonical = document_request(&first.request);
    char *text = output_json(canonical, size % 2);
    require(text != NULL, "an accepted request can be written");
    require(submission_parse(text, strlen(text), &second, &problem), problem.detail);

    char ids[2][SOLUTION_ID_SIZE];
    solution_id(&first.request, punc_request_revision(&first.request), ids[0]);
    solution_id(&second.request, punc_request_revision(&second.request), ids[1]);
    require(strcmp(ids[0], ids[1]) == 0, "the canonical form keeps the id");

    free(text);
    json_decref(canonical);
    submission_release(&first);
    submission_release(&second);
    return 0;
}
