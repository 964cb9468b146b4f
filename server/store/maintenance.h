/* Backing up and checking a database, whether or not a daemon is using it. */
#ifndef STORE_MAINTENANCE_H
#define STORE_MAINTENANCE_H

#include "store/store.h"

/* Writes a consistent copy to a new file, which appears whole or not at all. It gives up
 * between two steps if `interrupted` says so. */
bool store_backup(store *s, const char *path, bool (*interrupted)(void), problem_report *problem);

/* Told of each fault. `solution` is NULL for one in the database itself. */
typedef void fault_visitor(void *context, const char *solution, const char *fault);

/* Checks the database's structure and bookkeeping, then every stored solution. Fails only if the
 * check itself cannot go on. */
bool store_verify(store *s, fault_visitor *visit, void *context, int64_t *solutions_checked,
                  problem_report *problem);

#endif
