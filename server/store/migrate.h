/* Bringing a database's tables up to date. Its version is the number of migrations applied. */
#ifndef STORE_MIGRATE_H
#define STORE_MIGRATE_H

#include "base/embedded.h"
#include "store/sql.h"

/* How many migrations the database lacks. Fails the session, and changes nothing, if the database
 * is from a newer version or another program. */
int migrations_pending(session *db, const embedded_file *migrations);

/* Applies them, inside the caller's transaction. */
void migrations_apply(session *db, const embedded_file *migrations);

#endif
