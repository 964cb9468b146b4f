/* The one set of parameters that the interface prescribes. */
#ifndef TWOPUNCTURES_KEYS_H
#define TWOPUNCTURES_KEYS_H

#include "punctured_data.h"

#ifdef __cplusplus
extern "C" {
#endif

/* In the working directory. It holds keys for a code that cannot set them itself. */
#define TWOPUNCTURES_OWN_FILE "punctured.keys"

enum { TWOPUNCTURES_PATH_SIZE = 4096 };

typedef struct twopunctures_settings {
    const char *solution_file; /* NULL if the holes are those of `binary` */
    const char *named_by;      /* the key or the variable that gave it */
    punctured_binary binary;
    punctured_options options;
    bool verbose;
} twopunctures_settings;

/* What the keys mean. Ends the process if one asks for what cannot be done. */
twopunctures_settings twopunctures_read_keys(void);

/* Rises whenever a key takes a new value. */
unsigned long twopunctures_revision(void);

/* Stores a result, which does not count as a change. */
void twopunctures_record(const char *key, double value);

/* Sets the keys of TWOPUNCTURES_OWN_FILE, and tells whether there is one. */
bool twopunctures_read_own_file(void);

bool twopunctures_has_key(const char *key);
void twopunctures_reset_keys(void);

void twopunctures_warn(const char *line);
void twopunctures_stop(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));

#ifdef __cplusplus
}
#endif

#endif
