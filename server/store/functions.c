#include "store/functions.h"

#include "puncture.h"

static void is_curved(sqlite3_context *call, int count, sqlite3_value **arguments)
{
    (void)count;
    const void *bytes = sqlite3_value_blob(arguments[0]);
    const size_t size = (size_t)sqlite3_value_bytes(arguments[0]);
    punc_request request;
    if (punc_request_decode(bytes, size, &request, NULL) == PUNC_OK) {
        sqlite3_result_int(call, request.kind != PUNC_PUNCTURES);
    } else {
        sqlite3_result_null(call);
    }
}

int functions_define(sqlite3 *handle)
{
    return sqlite3_create_function(handle, "is_curved", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                                   is_curved, NULL, NULL);
}
