/* The table of routes. schema/openapi.json describes the same ones. */
#ifndef HTTP_ROUTES_H
#define HTTP_ROUTES_H

#include "formats/questions/questions.h"
#include "http/route.h"

extern const route routes[];

/* The question about a solution that a route of the table asks, or NULL. */
const question *route_question(const route *r);

/* Sets x->route and x->segments, or refuses the request. */
bool routes_match(exchange *x, const char *method, const char *path);

route_handler submit_job, get_job, cancel_job;
route_handler list_jobs, list_batches, list_solutions;
route_handler submit_batch, get_batch, cancel_batch;
route_handler pin_batch, unpin_batch, delete_batch_solutions;
route_handler ask_question, get_solution, get_horizons, get_constraints, get_derivatives, get_file;
route_handler delete_solution, pin_solution, unpin_solution;
route_handler take_lease, renew_lease, upload_solution, upload_failure, return_lease;
route_handler get_health, get_access, get_info, get_metrics, get_openapi;
route_handler get_page, get_static_file;

#endif
