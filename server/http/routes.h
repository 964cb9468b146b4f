/* The table of routes. schema/openapi.json describes the same ones. */
#ifndef HTTP_ROUTES_H
#define HTTP_ROUTES_H

#include "http/route.h"

extern const route routes[];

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
