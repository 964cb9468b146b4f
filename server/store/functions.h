/* The functions that our queries add to SQL. The schema uses none, so any SQLite can open it. */
#ifndef STORE_FUNCTIONS_H
#define STORE_FUNCTIONS_H

#include <sqlite3.h>

/* is_curved(request) says whether these canonical bytes ask for Kerr-Newman holes, be they
 * punctures or the exact slice. It is NULL for damaged bytes. Returns SQLite's result code. */
int functions_define(sqlite3 *handle);

#endif
