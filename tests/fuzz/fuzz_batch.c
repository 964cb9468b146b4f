/* Batches, as JSON or as tables. */
#include "fuzz.h"

#include "formats/requests/batch_request.h"

enum { MAX_JOBS = 20 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    batch_request batch;
    problem_report problem;
    if (!batch_parse(data, size, MAX_JOBS, &batch, &problem)) {
        require_explained(&problem);
        return 0;
    }
    require(batch.count >= 1 && batch.count <= MAX_JOBS, "the limit holds");
    for (size_t i = 0; i < batch.count; i++) {
        json_t *label = json_string(batch.jobs[i].label);
        require(label != NULL, "a label is UTF-8");
        require(punc_request_check(&batch.jobs[i].request, NULL) == PUNC_OK, "a job is valid");
        json_decref(label);
    }
    batch_release(&batch);
    return 0;
}
