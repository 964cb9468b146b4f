/* Solution files. The checksum is repaired first, so that damage reaches the decoder. A file that
 * it accepts must be safe to describe and to sample. */
#include "fuzz.h"

#include "formats/documents/bbh.h"
#include "formats/documents/documents.h"

#include <string.h>
#include <zlib.h>

enum { CHECKSUM_SIZE = 4 };

static void repair_checksum(uint8_t *bytes, size_t size)
{
    const uLong checksum = crc32_z(0, bytes, size - CHECKSUM_SIZE);
    for (size_t i = 0; i < CHECKSUM_SIZE; i++) {
        bytes[size - CHECKSUM_SIZE + i] = (uint8_t)(checksum >> 8 * i);
    }
}

static void describe(const punc_solution *solution)
{
    json_t *documents = json_pack("[ooo]", document_solution(solution), document_horizons(solution),
                                  document_spectrum(solution));
    require(documents != NULL, "an accepted solution has its documents");
    json_decref(documents);
    free(bbh_text(solution));
    for (int k = 0; k < punc_solution_horizon_count(solution); k++) {
        problem_report problem;
        json_decref(document_surface(solution, 0, k, 2, 2, &problem));
        json_decref(document_surface(solution, 0.25, k, 2, 2, &problem));
    }
}

static void sample(const punc_solution *solution)
{
    enum { POINTS = 3 };
    const double *hole = punc_solution_summary(solution)->holes[0].position;
    const double points[3 * POINTS] = {hole[0], hole[1], hole[2], 0.5, -1, 2, 1e12, 0, 0};
    const punc_field fields[] = {PUNC_PSI, PUNC_KXY};
    double psi[POINTS], kxy[POINTS];
    punc_sampling options;
    punc_sampling_init(&options);
    options.expected_points = POINTS;
    punc_sampler *sampler = NULL;
    if (punc_sampler_create(solution, &options, &sampler, NULL) == PUNC_OK) {
        punc_sample_points(sampler, POINTS, points, 2, fields, (double *const[]){psi, kxy}, NULL);
    }
    punc_sampler_free(sampler);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *bytes = malloc(size + !size);
    require(bytes != NULL, "there is memory");
    memcpy(bytes, data, size);
    if (size >= CHECKSUM_SIZE) {
        repair_checksum(bytes, size);
    }
    punc_solution *solution = NULL;
    punc_error error;
    const punc_status status = punc_solution_decode(bytes, size, &solution, &error);
    free(bytes);
    if (status == PUNC_OK) {
        describe(solution);
        sample(solution);
    } else {
        require(!solution && *error.message, "a refusal is explained, and leaves no solution");
    }
    punc_solution_free(solution);
    return 0;
}
