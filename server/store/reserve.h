/* Disk space that is set aside in a file, because even removing a solution has to write first.
 * Private to the store. Call these with the lock on writes held. */
#ifndef STORE_RESERVE_H
#define STORE_RESERVE_H

#include <stdbool.h>

/* Sets aside as much of the reserve as the disk has room for. Only the daemon should `create`
 * the file, so that it is the daemon's user who owns it. */
void reserve_fill(const char *directory, bool create);

/* Gives the space to the file system. Returns false if there was none. */
bool reserve_spend(const char *directory);

#endif
