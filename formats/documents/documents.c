#include "formats/documents/documents.h"

#include "formats/documents/request_document.h"
#include "formats/documents/solution_id.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"
#include "formats/text/utf8.h"

#include <math.h>
#include <string.h>

/* ---- Building blocks ---- */

/* A double, or an array of them, in one of the library's structs. Its key is its name in C. */
typedef struct struct_member {
    const char *key;
    size_t offset, size;
} struct_member;

/* clang-format off */
#define MEMBER(type, name) {#name, offsetof(type, name), sizeof(((type *)0)->name)}
/* clang-format on */

static json_t *with_members(json_t *object, const void *record, const struct_member *members)
{
    for (const struct_member *member = members; member->key; member++) {
        const double *numbers = (const double *)((const char *)record + member->offset);
        const size_t count = member->size / sizeof *numbers;
        object =
            document_set(object, member->key,
                         count == 1 ? document_number(*numbers) : document_numbers(count, numbers));
    }
    return object;
}

static json_t *or_out_of_memory(json_t *document, problem_report *problem)
{
    if (!document) {
        problem_out_of_memory(problem);
    }
    return document;
}

/* ---- The solution ---- */

static json_t *adm_document(const punc_adm *adm)
{
    static const struct_member members[] = {
        MEMBER(punc_adm, mass),
        MEMBER(punc_adm, momentum),
        MEMBER(punc_adm, angular_momentum),
        MEMBER(punc_adm, charge),
        MEMBER(punc_adm, magnetic_charge),
        {0},
    };
    return with_members(json_object(), adm, members);
}

static json_t *punctures_document(const punc_solved_hole *holes, int count)
{
    static const struct_member members[] = {
        MEMBER(punc_solved_hole, bare_mass),
        MEMBER(punc_solved_hole, puncture_mass),
        MEMBER(punc_solved_hole, puncture_mass_without_charge_term),
        MEMBER(punc_solved_hole, charge),
        MEMBER(punc_solved_hole, magnetic_charge),
        MEMBER(punc_solved_hole, position),
        MEMBER(punc_solved_hole, momentum),
        MEMBER(punc_solved_hole, spin),
        {0},
    };
    json_t *list = json_array();
    for (int n = 0; n < count; n++) {
        list = document_append(list, with_members(json_object(), &holes[n], members));
    }
    return list;
}

static const char *method_name(const punc_summary *summary)
{
    if (summary->request.kind == PUNC_KERR_NEWMAN) {
        return "exact Kerr-Newman slice";
    }
    if (summary->request.kind == PUNC_KERR_NEWMAN_PUNCTURES) {
        return summary->hole_count == 1 ? "exact slice of a moving Kerr-Newman hole"
               : summary->hole_count == 2 && summary->request.solver != PUNC_MANY_HOLE_SOLVER
                   ? "superposed Kerr-Newman slices, corrected spectrally in prolate spheroidal "
                     "coordinates"
                   : "superposed Kerr-Newman slices, corrected spectrally on a spherical grid for "
                     "each hole";
    }
    return summary->hole_count > 2 || summary->request.solver == PUNC_MANY_HOLE_SOLVER
               ? "spectral, on a spherical grid for each hole"
               : "spectral, in prolate spheroidal coordinates";
}

/* A seed's mass cannot be asked for, so each hole also says what to ask for to get it again. */
static json_t *with_seeds(json_t *document, const punc_solution *solution)
{
    static const struct_member members[] = {
        MEMBER(punc_seed, mass), MEMBER(punc_seed, momentum), MEMBER(punc_seed, scale), {0}};
    const punc_request *request = &punc_solution_summary(solution)->request;
    if (request->kind != PUNC_KERR_NEWMAN_PUNCTURES) {
        return document;
    }
    json_t *seeds = json_array();
    punc_seed seed;
    for (int n = 0; punc_solution_seed(solution, n, &seed); n++) {
        json_t *hole = json_array_get(json_object_get(document, "punctures"), (size_t)n);
        if (json_object_set_new(hole, "target_horizon_mass", json_real(request->holes[n].mass))) {
            json_decref(seeds);
            seeds = NULL;
        }
        seeds = document_append(seeds, with_members(json_object(), &seed, members));
    }
    return document_set(document, "seeds", seeds);
}

json_t *document_orbit(const punc_solution *solution, punc_orbit_level level)
{
    punc_orbit_report report;
    if (!punc_solution_orbit_report(solution, level, &report)) {
        return NULL;
    }
    const punc_solved_orbit *orbit = &report.orbit;
    punc_effective_spins spins = {NAN, NAN};
    if (level == PUNC_INNER_ORBIT) {
        punc_solution_effective_spins(solution, &spins);
    }
    const double circular = orbit->quasi_circular ? 1 : NAN;
    const struct {
        const char *key;
        double value;
    } members[] = {
        {"separation", orbit->separation},
        {"tangential_momentum", orbit->tangential_momentum},
        {"radial_momentum", orbit->radial_momentum},
        {"frequency", circular * orbit->frequency},
        {"orbits", circular * orbit->orbits},
        {"orbits_error", circular * orbit->orbits_error},
        {"time_to_merger", circular * orbit->time_to_merger},
        {"time_to_merger_error", circular * orbit->time_to_merger_error},
        {"expected_eccentricity", report.expected_eccentricity},
        {"lorentz_factor", report.lorentz_factor},
        {"impact_parameter", report.impact_parameter},
        {"junk_energy", report.junk_energy},
        {"inclination", report.inclination},
        {"ascending_node", report.ascending_node},
        {"phase", report.phase},
        {"chi_eff", spins.chi_eff},
        {"chi_p", spins.chi_p},
    };
    json_t *document = json_object();
    for (size_t k = 0; k < sizeof members / sizeof *members; k++) {
        if (!isnan(members[k].value)) {
            document = document_set(document, members[k].key, document_number(members[k].value));
        }
    }
    return document;
}

json_t *document_with_orbit(json_t *document, const punc_solution *solution)
{
    const punc_request request = punc_solution_explicit_request(solution);
    json_t *inner = document_orbit(solution, PUNC_INNER_ORBIT);
    json_t *outer = document_orbit(solution, PUNC_OUTER_ORBIT);
    inner = outer ? document_set(inner, "outer", outer) : inner;
    document = inner ? document_set(document, "orbit", inner) : document;
    return document_set(document, "explicit_request", document_request(&request));
}

json_t *document_solution(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const int *nodes = summary->resolution;
    char id[SOLUTION_ID_SIZE];
    solution_id_of(solution, id);
    json_t *accuracy = json_pack("{s[iii] so}", "resolution", nodes[0], nodes[1], nodes[2],
                                 "estimated_error", document_number(summary->estimated_error));
    json_t *provenance =
        json_pack("{ss si ss ss}", "generator", DOCUMENT_GENERATOR, "solver_revision",
                  summary->solver_revision, "method", method_name(summary), "reference",
                  "G. Bozzola and V. Paschalidis, Phys. Rev. D 99, 104044 (2019)");
    json_t *document =
        json_pack("{ss so so so so so so}", "id", id, "request",
                  document_request(&summary->request), "adm", adm_document(&summary->adm),
                  "punctures", punctures_document(summary->holes, summary->hole_count), "accuracy",
                  accuracy, "provenance", provenance, "warnings", warnings_of_solution(solution));
    return document_with_orbit(with_seeds(document, solution), solution);
}

json_t *document_spectrum(const punc_solution *solution)
{
    json_t *axes = json_array();
    for (int axis = 0; axis < 3; axis++) {
        double amplitudes[PUNC_MAX_RESOLUTION];
        const int count = punc_solution_spectrum(solution, axis, amplitudes);
        axes = document_append(axes, document_numbers((size_t)count, amplitudes));
    }
    return json_pack("{so}", "axes", axes);
}

static json_t *violation_document(const punc_violation *violation)
{
    return json_pack("{so so}", "max", document_number(violation->max), "rms",
                     document_number(violation->rms));
}

json_t *document_constraints(const punc_solution *solution, problem_report *problem)
{
    punc_constraints measured;
    punc_error error;
    if (!problem_check(punc_solution_constraints(solution, &measured, &error), &error, problem)) {
        return NULL;
    }
    json_t *document = json_pack("{si so so so so so}", "point_count", measured.point_count,
                                 "hamiltonian", violation_document(&measured.hamiltonian),
                                 "momentum", violation_document(&measured.momentum),
                                 "gauss_electric", violation_document(&measured.gauss_electric),
                                 "gauss_magnetic", violation_document(&measured.gauss_magnetic),
                                 "surface_integrals", adm_document(&measured.surface_integrals));
    return or_out_of_memory(document, problem);
}

json_t *document_sampling(const punc_sampling *sampling)
{
    return json_pack("{ss sf sf sf}", "lapse", punc_lapse_name(sampling->lapse), "lapse_exponent",
                     sampling->lapse_exponent, "epsilon", sampling->epsilon, "tiny",
                     sampling->tiny);
}

json_t *document_timing(const punc_timing *timing)
{
    return json_pack("{sf sf}", "solve_seconds", timing->solve_seconds, "horizon_seconds",
                     timing->horizon_seconds);
}

/* ---- Horizons ---- */

static json_t *enclosed_holes(const punc_horizon *horizon)
{
    json_t *list = json_array();
    for (int n = 0; n < PUNC_MAX_HOLES; n++) {
        if (horizon->encloses >> n & 1) {
            list = document_append(list, json_integer(n));
        }
    }
    return list;
}

static json_t *horizon_document(const punc_horizon *horizon)
{
    static const struct_member measures[] = {
        MEMBER(punc_horizon, area),
        MEMBER(punc_horizon, areal_radius),
        MEMBER(punc_horizon, irreducible_mass),
        MEMBER(punc_horizon, mass),
        MEMBER(punc_horizon, charge),
        MEMBER(punc_horizon, magnetic_charge),
        MEMBER(punc_horizon, spin),
        MEMBER(punc_horizon, spin_gravitational),
        MEMBER(punc_horizon, spin_electromagnetic),
        MEMBER(punc_horizon, dimensionless_spin),
        MEMBER(punc_horizon, coordinate_spin),
        MEMBER(punc_horizon, centroid),
        MEMBER(punc_horizon, center),
        MEMBER(punc_horizon, mean_coordinate_radius),
        MEMBER(punc_horizon, min_coordinate_radius),
        MEMBER(punc_horizon, max_coordinate_radius),
        MEMBER(punc_horizon, estimated_error),
        {0},
    };
    json_t *document =
        json_pack("{so sb}", "encloses", enclosed_holes(horizon), "found", horizon->found);
    if (horizon->found) {
        return with_members(document, horizon, measures);
    }
    char reason[sizeof horizon->reason];
    memcpy(reason, horizon->reason, sizeof reason);
    utf8_sanitize(reason); /* it may come from someone else's file */
    return document_set(document, "reason", json_string(reason));
}

json_t *document_horizons(const punc_solution *solution)
{
    return document_widened_horizons(solution, 0, &(problem_report){0});
}

json_t *document_with_horizons(const punc_solution *solution)
{
    json_t *horizons = document_horizons(solution);
    json_t *list = json_incref(json_object_get(horizons, "horizons"));
    json_decref(horizons);
    return document_set(document_solution(solution), "horizons", list);
}

json_t *document_widened_horizons(const punc_solution *solution, double throat,
                                  problem_report *problem)
{
    json_t *list = json_array();
    for (int k = 0; k < punc_solution_horizon_count(solution); k++) {
        punc_horizon horizon = *punc_solution_horizon(solution, k);
        punc_error error;
        if (horizon.found && throat != 0 &&
            !problem_check(punc_solution_widened_horizon(solution, throat, k, &horizon, &error),
                           &error, problem)) {
            json_decref(list);
            return NULL;
        }
        json_t *entry = horizon_document(&horizon);
        double spin[3];
        if (punc_solution_horizon_spin(solution, k, spin)) {
            entry = document_set(entry, "spin_vector", document_numbers(3, spin));
        }
        list = document_append(list, entry);
    }
    return or_out_of_memory(json_pack("{so}", "horizons", list), problem);
}

json_t *document_measures(const punc_measures *measures, int hole_count, int horizon_count)
{
    json_t *horizons = json_array();
    for (int k = 0; k < horizon_count; k++) {
        json_t *horizon = horizon_document(&measures->horizons[k]);
        json_object_del(horizon, "estimated_error");
        horizons = document_append(horizons, horizon);
    }
    return json_pack("{so so so}", "adm", adm_document(&measures->adm), "punctures",
                     punctures_document(measures->holes, hole_count), "horizons", horizons);
}

static bool check_surface(const punc_solution *solution, int index, problem_report *problem)
{
    const punc_horizon *horizon = punc_solution_horizon(solution, index);
    if (!horizon) {
        return PROBLEM(problem, PROBLEM_NOT_FOUND, 0, NULL,
                       "there is no horizon %d: this solution has %d, counted from 0", index,
                       punc_solution_horizon_count(solution));
    }
    return horizon->found || PROBLEM(problem, PROBLEM_NOT_FOUND, 0, NULL,
                                     "horizon %d was not found: %s", index, horizon->reason);
}

json_t *document_surface(const punc_solution *solution, double throat, int index, int n_theta,
                         int n_phi, problem_report *problem)
{
    enum { MAX = SURFACE_MAX_POINTS_PER_AXIS };
    if (!check_surface(solution, index, problem)) {
        return NULL;
    }
    double theta[MAX], phi[MAX], directions[MAX][3], radii[MAX];
    json_t *rows = json_array();
    for (int i = 0; i < n_theta; i++) {
        theta[i] = M_PI * i / (n_theta - 1);
        for (int j = 0; j < n_phi; j++) {
            phi[j] = 2 * M_PI * j / n_phi;
            directions[j][0] = sin(theta[i]) * cos(phi[j]);
            directions[j][1] = sin(theta[i]) * sin(phi[j]);
            directions[j][2] = cos(theta[i]);
        }
        punc_error error;
        const punc_status status = punc_solution_widened_radii(
            solution, throat, index, (size_t)n_phi, *directions, radii, &error);
        if (!problem_check(status, &error, problem)) {
            json_decref(rows);
            return NULL;
        }
        rows = document_append(rows, document_numbers((size_t)n_phi, radii));
    }
    const punc_horizon *horizon = punc_solution_horizon(solution, index);
    json_t *document = json_pack("{so so so so so}", "encloses", enclosed_holes(horizon), "center",
                                 document_numbers(3, horizon->center), "theta",
                                 document_numbers((size_t)n_theta, theta), "phi",
                                 document_numbers((size_t)n_phi, phi), "radius", rows);
    return or_out_of_memory(document, problem);
}
