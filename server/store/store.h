/* The data directory: one SQLite database that holds the queue, the cache and the tokens.
 *
 * Any thread may call any function of the store. A change is on the disk when its call returns.
 */
#ifndef STORE_STORE_H
#define STORE_STORE_H

#include "store/handle.h"

#define STORE_DEFAULT_DIRECTORY "punctured-data"

typedef struct store_options {
    const char *directory;
    bool create;    /* make the directory and the database if they are missing */
    bool exclusive; /* for the daemon: refuse to share the directory with another one */
    bool as_it_is;  /* apply no migrations; only store_backup may follow */
    bool no_wal;    /* for the daemon: use a rollback journal, as it does on a network disk */
} store_options;

/* Brings an older database up to date. Refuses a newer one, and leaves it untouched. */
store *store_open(const store_options *options, problem_report *problem);

/* Accepts NULL. */
void store_close(store *s);

/* Gives some of the database's free pages to the file system. Sets *more if others are left. */
bool store_shrink(store *s, bool *more, problem_report *problem);

const char *store_directory(const store *s);
bool store_uses_wal(const store *s);

#endif
