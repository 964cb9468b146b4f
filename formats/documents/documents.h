/* The JSON documents that describe a solution.
 *
 * Each function returns a new reference. Those without a report return NULL only when memory runs
 * out. A number that is not finite becomes null.
 */
#ifndef FORMATS_DOCUMENTS_DOCUMENTS_H
#define FORMATS_DOCUMENTS_DOCUMENTS_H

#include "formats/text/problem.h"

#include <jansson.h>

#define DOCUMENT_GENERATOR "punctured " PUNC_VERSION

#define SURFACE_MAX_POINTS_PER_AXIS 512

/* {id, request, adm: {mass, charge, magnetic_charge, momentum, angular_momentum},
 *  punctures: [the members of punc_solved_hole], accuracy: {resolution, estimated_error},
 *  provenance: {generator, solver_revision, method, reference}, warnings}
 * The Kerr-Newman model adds seeds: [the members of punc_seed]. */
json_t *document_solution(const punc_solution *solution);

/* The members of punc_orbit_report that apply. NULL if the solution has no such orbit. */
json_t *document_orbit(const punc_solution *solution, punc_orbit_level level);

/* Sets "explicit_request" in a solution's document, and "orbit" if it has one. Takes over the
 * document and returns it, or NULL. */
json_t *document_with_orbit(json_t *document, const punc_solution *solution);

/* {horizons: [{encloses, found, reason} or {encloses, found, the measures of punc_horizon,
 * spin_vector}]} */
json_t *document_horizons(const punc_solution *solution);

/* The solution's document, with that list as its member "horizons". */
json_t *document_with_horizons(const punc_solution *solution);

/* As document_horizons, with the coordinate radii of data that is sampled with this `throat`. */
json_t *document_widened_horizons(const punc_solution *solution, double throat,
                                  problem_report *problem);

/* {adm, punctures, horizons}, each as above, but with no spin_vector. */
json_t *document_measures(const punc_measures *measures, int hole_count, int horizon_count);

/* {encloses, center, theta: [n_theta], phi: [n_phi], radius: [n_theta][n_phi]}. Theta runs from 0
 * to pi inclusive, and phi from 0 to just short of 2 pi. A horizon that does not exist or was not
 * found gives PROBLEM_NOT_FOUND. n_theta is 2 or more, and neither count passes the maximum. */
json_t *document_surface(const punc_solution *solution, double throat, int index, int n_theta,
                         int n_phi, problem_report *problem);

/* Measures the constraints, which takes a while: {point_count, hamiltonian, momentum,
 * gauss_electric, gauss_magnetic: each {max, rms}, surface_integrals: as adm above} */
json_t *document_constraints(const punc_solution *solution, problem_report *problem);

/* {axes: [[...], [...], [...]]}: the largest coefficient of each order along each axis. */
json_t *document_spectrum(const punc_solution *solution);

/* {lapse, lapse_exponent, epsilon, tiny}: the names that the sampling routes take. */
json_t *document_sampling(const punc_sampling *sampling);

/* {solve_seconds, horizon_seconds} */
json_t *document_timing(const punc_timing *timing);

#endif
