/* The table of routes. schema/openapi.json describes the same ones. */
#ifndef HTTP_ROUTES_H
#define HTTP_ROUTES_H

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
    LANE_SOLVE,   /* solves outside the queue, for derivatives: one at a time */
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
    const char *const *parameters; /* those of the query; NULL leaves the check to the handler */
    body_kind body;
} route;

extern const route routes[];

enum { MAX_ROUTES = 64 };

/* Sets x->route and x->segments, or refuses the request. */
bool routes_match(exchange *x, const char *method, const char *path);

route_handler submit_job, get_job, cancel_job;
route_handler list_jobs, list_batches, list_solutions;
route_handler submit_batch, get_batch, cancel_batch;
route_handler pin_batch, unpin_batch, delete_batch_solutions;
route_handler get_solution, get_horizons, get_file, delete_solution, pin_solution, unpin_solution;
route_handler get_surface, get_constraints, get_spectrum, get_bbh;
route_handler get_numbers, get_derivatives;
route_handler measure_eccentricity;
route_handler sample_points, sample_grid, sample_boxes;
route_handler take_lease, renew_lease, upload_solution, upload_failure, return_lease;
route_handler get_health, get_access, get_info, get_metrics, get_openapi;
route_handler get_page, get_static_file;

#endif
