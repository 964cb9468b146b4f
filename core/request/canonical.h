/* The bytes of a request, which its hash and the solution file share. */
#ifndef PUNC_REQUEST_CANONICAL_H
#define PUNC_REQUEST_CANONICAL_H

#include "base/bytes.h"
#include "puncture.h"

void punc_move_request(punc_cursor *cursor, punc_request *request);

#endif
