/* What the daemon and its remote workers both know of a lease. */
#ifndef SERVER_BASE_LEASE_TERMS_H
#define SERVER_BASE_LEASE_TERMS_H

enum { LEASE_ID_SIZE = 33 };

/* In a heartbeat: how much of the time limit the worker has used. */
#define HEADER_SOLVING_SECONDS "Punctured-Solving-Seconds"

#endif
