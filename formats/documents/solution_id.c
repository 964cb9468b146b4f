#include "formats/documents/solution_id.h"

#include <sodium.h>

void solution_id(const punc_request *request, int solver_revision, char id[SOLUTION_ID_SIZE])
{
    unsigned char bytes[PUNC_REQUEST_MAX_BYTES + 4], digest[crypto_hash_sha256_BYTES];
    size_t size = punc_request_encode(request, bytes);
    for (int shift = 0; shift < 32; shift += 8) {
        bytes[size++] = (unsigned char)((unsigned)solver_revision >> shift);
    }
    crypto_hash_sha256(digest, bytes, size);
    sodium_bin2hex(id, SOLUTION_ID_SIZE, digest, sizeof digest);
}

void solution_id_of(const punc_solution *solution, char id[SOLUTION_ID_SIZE])
{
    const punc_summary *summary = punc_solution_summary(solution);
    solution_id(&summary->request, summary->solver_revision, id);
}
