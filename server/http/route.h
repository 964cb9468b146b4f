/* What a route is. routes.h has the table of them. */
#ifndef HTTP_ROUTE_H
#define HTTP_ROUTE_H

#include <stdbool.h>

typedef struct exchange exchange;

/* Returns true after making a reply or asking to wait, and false after filling in x->problem. */
typedef bool route_handler(exchange *x);

/* Who may use a route. An admin may use all. */
typedef enum audience { FOR_ANYONE, FOR_READERS, FOR_SUBMITTERS, FOR_ADMINS, FOR_WORKERS } audience;

/* Which threads run a handler. Each kind of slowness holds up only its own kind. */
typedef enum lane {
    LANE_READ,    /* searches the store, or waits */
    LANE_WRITE,   /* waits for the disk */
    LANE_COMPUTE, /* evaluates a solution */
    LANE_BULK,    /* takes in batches and writes long tables: one at a time, to bound the memory */
    LANE_SOLVE,   /* solves outside the queue, for derivatives */
    LANE_COUNT,
    LANE_INLINE /* takes microseconds, and runs on the connection's own thread */
} lane;

typedef enum body_kind { BODY_PLAIN, BODY_BATCH, BODY_POINTS, BODY_SOLUTION, BODY_TRACK } body_kind;

typedef struct route {
    const char *method;  /* NULL ends the table */
    const char *pattern; /* at most two {segments} */
    route_handler *handler;
    audience audience;
    lane lane;
    const char *const *parameters; /* those of the query; NULL for any, or for a question's */
    body_kind body;
} route;

enum { MAX_ROUTES = 64 };

#endif
