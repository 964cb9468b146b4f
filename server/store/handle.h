/* What every part of the store needs. store.h opens and closes it. */
#ifndef STORE_HANDLE_H
#define STORE_HANDLE_H

#include "store/refusal.h"

#include <stdint.h>

enum {
    STORE_ID_SIZE = 33,   /* of a job, batch or lease: 32 random hexadecimal digits and a NUL */
    STORE_NAME_SIZE = 129 /* of an owner or a worker */
};

typedef struct store store;

#endif
