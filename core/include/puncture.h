/* libpuncture: initial data for charged, spinning, moving black holes.
 *
 * To put stored data on a grid: punc_solution_load, punc_sampler_create, then punc_sample_points
 * or punc_sample_block. To make new data: fill a punc_request and call punc_solve.
 *
 * Units are G = c = 1, Gaussian. Every value is in the frame and mass unit of the request.
 * The library keeps no global state. Solutions and samplers never change once made, so any number
 * of threads may share them. A function that can fail returns a status and, if `error` is not
 * NULL, explains itself there. Every *_free function accepts NULL.
 */
#ifndef PUNC_PUNCTURE_H
#define PUNC_PUNCTURE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define PUNC_API __attribute__((visibility("default")))
#else
#define PUNC_API
#endif

#define PUNC_VERSION "1.2.0"
#define PUNC_SOLVER_REVISION 4 /* the newest; see punc_request_revision */
#define PUNC_FORMAT_VERSION 3  /* the newest; a file is written in the oldest that holds it */

#define PUNC_MAX_HOLES 10
#define PUNC_MIN_TOLERANCE 1e-12
#define PUNC_MAX_TOLERANCE 1e-2
#define PUNC_MAX_RESOLUTION 256
#define PUNC_MAX_AZIMUTHAL_RESOLUTION 64

/* ---- Errors ---- */

typedef enum punc_status {
    PUNC_OK = 0,
    PUNC_INVALID,            /* an unphysical request or a bad argument */
    PUNC_TARGET_UNREACHABLE, /* no bare mass gives a target mass, or no orbit exists */
    PUNC_NOT_CONVERGED,      /* an iteration found no solution */
    PUNC_TOLERANCE_NOT_MET,  /* the finest grid allowed is not fine enough */
    PUNC_CANCELLED,
    PUNC_TIME_LIMIT,
    PUNC_NO_MEMORY,
    PUNC_UNDEFINED_FIELD, /* this kind of data has no such field or option */
    PUNC_CORRUPT_FILE,
    PUNC_NEWER_FILE,
    PUNC_IO_ERROR
} punc_status;

typedef struct punc_error {
    punc_status status;
    char field[64];    /* the input at fault, such as "punctures[1].charge", or "" */
    char message[512]; /* the cause and the remedy; starts with `field` if there is one */
} punc_error;

/* A stable name such as "target_unreachable". */
PUNC_API const char *punc_status_name(punc_status status);

/* PUNC_VERSION of the library that is actually loaded. */
PUNC_API const char *punc_version(void);

/* If the library was built on a threaded OpenBLAS, holds that to one thread in this process. It
 * does nothing in the default build, whose LAPACK has no threads. */
PUNC_API void punc_use_serial_blas(void);

/* ---- Requests. A zeroed struct holds every default. ---- */

typedef enum punc_mass_kind {
    PUNC_BARE_MASS = 0,
    PUNC_TARGET_MASS, /* the puncture mass: the ADM mass of the hole's inner end */
    PUNC_TARGET_HORIZON_MASS
} punc_mass_kind;

typedef struct punc_hole {
    punc_mass_kind mass_kind;
    int spin_is_dimensionless; /* if set, the spin is `spin` times the square of the target mass */
    double mass;
    double charge;
    double magnetic_charge;
    double position[3];
    double momentum[3];
    double spin[3];
} punc_hole;

typedef enum punc_data_kind {
    PUNC_PUNCTURES = 0, /* conformally flat */
    PUNC_KERR_NEWMAN,   /* the stationary slice: one hole with mass, charge, spin and position */
    PUNC_KERR_NEWMAN_PUNCTURES /* moving Kerr-Newman holes, each by its target horizon mass */
} punc_data_kind;

typedef enum punc_orbit_method {
    PUNC_NO_ORBIT = 0,
    PUNC_POST_NEWTONIAN,
    PUNC_EFFECTIVE_POTENTIAL,
    PUNC_DETAILED_ORBIT, /* only punc_request_set_orbit and punc_request_set_orbits set these */
    PUNC_NESTED_ORBITS
} punc_orbit_method;

typedef enum punc_solver_kind {
    PUNC_AUTOMATIC_SOLVER = 0,
    PUNC_MANY_HOLE_SOLVER /* a spherical grid for each hole, even for a binary: a cross-check */
} punc_solver_kind;

/* Copy a request whole, by assignment: its orbits may lie beyond `hole_count`, in `holes`. */
typedef struct punc_request {
    punc_data_kind kind;
    int hole_count;
    punc_hole holes[PUNC_MAX_HOLES];
    punc_orbit_method orbit_method; /* chooses the positions and momenta */
    punc_solver_kind solver;
    double orbit_separation;
    double tolerance;  /* 0: 1e-8; for three or more holes 1e-6, or 1e-5 if Kerr-Newman */
    int resolution[3]; /* if not all 0, replaces the tolerance */
} punc_request;

/* An orbit of two bodies. Give one of these, and leave the other members 0:
 *   separation, frequency or orbits                  quasi-circular
 *   separation, eccentricity                         bound, from its apocentre
 *   separation, adm_mass, orbital_angular_momentum   moving inward, bound or not
 *   separation, adm_mass, impact_parameter           the same, unbound
 *   separation, lorentz_factor, impact_parameter     a collision, as it would be at infinity
 *   separation, momentum, impact_parameter           an encounter, as it is at the start */
typedef struct punc_orbit_terms {
    punc_orbit_method method; /* for the first two; 0 means PUNC_POST_NEWTONIAN */
    int with_radial_momentum; /* adds the post-Newtonian one to an effective potential's orbit */
    double separation;
    double frequency; /* orbital and angular */
    double orbits;    /* to merger */
    double eccentricity;
    double adm_mass; /* of the solved data */
    double orbital_angular_momentum;
    double momentum; /* of each body */
    double impact_parameter;
    double lorentz_factor; /* the ADM mass less the junk, over the sum of the masses */
    /* For an outer orbit, in radians: the tilt of its axis from z, the angle from x at which the
     * third hole rises through z = 0, and that hole's angle past there. */
    double inclination, ascending_node, phase;
} punc_orbit_terms;

typedef enum punc_orbit_level {
    PUNC_INNER_ORBIT = 0, /* of the first two holes; a binary's only one */
    PUNC_OUTER_ORBIT      /* of those two and a third */
} punc_orbit_level;

/* If a request's orbit_method is PUNC_DETAILED_ORBIT or PUNC_NESTED_ORBITS, this element of `holes`
 * holds the bytes of a punc_orbit_terms. A copy made member by member must include it. */
#define PUNC_ORBIT_ROOM(level) (PUNC_MAX_HOLES - 1 - (level))

/* Sets orbit_method, orbit_separation and that room. `outer` is NULL for a binary. */
PUNC_API void punc_request_set_orbits(punc_request *request, const punc_orbit_terms *inner,
                                      const punc_orbit_terms *outer);

/* All 0 if the request has no such orbit. */
PUNC_API punc_orbit_terms punc_request_orbit_terms(const punc_request *request,
                                                   punc_orbit_level level);

/* The same two functions for a binary, with the terms that release 1.1 had. */
typedef struct punc_orbit {
    punc_orbit_method method;
    double separation;
    double frequency;
    double orbits;
    double eccentricity;
    double adm_mass;
    double orbital_angular_momentum;
    double momentum;
    double impact_parameter;
} punc_orbit;

PUNC_API void punc_request_set_orbit(punc_request *request, const punc_orbit *orbit);
PUNC_API punc_orbit punc_request_orbit(const punc_request *request);

/* Refuses what is unphysical or out of range, without solving anything. */
PUNC_API punc_status punc_request_check(const punc_request *request, punc_error *error);

/* TwoPunctures always has two holes, so its users give a single one a partner with nothing but a
 * mass of 0, or one too small beside the other's for a request. Tells whether `hole` is that. */
PUNC_API int punc_hole_is_placeholder(const punc_hole *hole, const punc_hole *other);

/* Fills in the defaults, turns -0 into 0 and clears what is unused. */
PUNC_API void punc_request_normalize(punc_request *request);

/* The solver revision that a new solution of this request has: the one in which its result last
 * changed. A stored solution of a lower one would come out differently today. */
PUNC_API int punc_request_revision(const punc_request *request);

#define PUNC_REQUEST_MAX_BYTES 1280

/* Writes the canonical little-endian bytes of a checked request and returns their number. Requests
 * that mean the same give the same bytes. */
PUNC_API size_t punc_request_encode(const punc_request *request,
                                    unsigned char bytes[PUNC_REQUEST_MAX_BYTES]);
PUNC_API punc_status punc_request_decode(const void *bytes, size_t size, punc_request *request,
                                         punc_error *error);

/* ---- Solving ---- */

typedef struct punc_solution punc_solution;

typedef struct punc_progress {
    const char *stage; /* "orbit", "solve" or "horizons"; a string constant */
    double fraction;   /* a rough measure, rising from 0 to 1 */
    int resolution[3];
    double estimated_error; /* so far; 0 until two grids have been compared */
} punc_progress;

/* For solves that share memory. Before each grid, on_progress is called with the bytes that the
 * solve is about to hold; in other calls this gives 0. Pass it the callback's own pointer. */
PUNC_API size_t punc_progress_memory(const punc_progress *progress);

/* A zeroed struct, or NULL, means no callback and no limits. */
typedef struct punc_control {
    /* Called often, on the solving thread. Return non-zero to cancel. */
    int (*on_progress)(void *context, const punc_progress *progress);
    void *context;
    double time_limit;   /* seconds */
    size_t memory_limit; /* bytes */
    int skip_horizons;
} punc_control;

typedef struct punc_timing {
    double solve_seconds;
    double horizon_seconds;
} punc_timing;

/* Solves the constraints to the request's tolerance and finds the horizons. `timing` may be NULL.
 * On failure *solution is NULL. */
PUNC_API punc_status punc_solve(const punc_request *request, const punc_control *control,
                                punc_solution **solution, punc_timing *timing, punc_error *error);
PUNC_API void punc_solution_free(punc_solution *solution);

/* The same request with its orbit, if it has one, replaced by positions and momenta. This takes no
 * solve, except for an effective potential, an adm_mass or a lorentz_factor. */
PUNC_API punc_status punc_request_place(const punc_request *request, const punc_control *control,
                                        punc_request *placed, punc_error *error);

/* ---- What a solution reports ---- */

typedef struct punc_solved_hole {
    double bare_mass;
    double puncture_mass;
    double puncture_mass_without_charge_term;
    double charge;
    double magnetic_charge;
    double position[3];
    double momentum[3];
    double spin[3];
} punc_solved_hole;

typedef struct punc_adm {
    double mass;
    double charge;
    double magnetic_charge;
    double momentum[3];
    double angular_momentum[3]; /* about the origin, the electromagnetic field's included */
} punc_adm;

typedef struct punc_summary {
    punc_request request; /* normalized */
    int solver_revision;
    int hole_count;
    punc_solved_hole holes[PUNC_MAX_HOLES];
    punc_adm adm;
    int resolution[3];      /* all 0 for the Kerr-Newman slice */
    double estimated_error; /* relative: of psi and 1 + u anywhere, and of every mass. For
 Kerr-Newman punctures: of the metric and the masses, and of K_ij times the total mass */
} punc_summary;

typedef struct punc_horizon {
    unsigned encloses; /* bit n is set if hole n is inside */
    int found;
    char reason[240]; /* why not; the members below hold only if it was found */
    double area;
    double areal_radius;
    double irreducible_mass;
    double mass;
    double charge;
    double magnetic_charge;
    double spin;
    double spin_gravitational;
    double spin_electromagnetic;
    double dimensionless_spin;
    double coordinate_spin[3];
    double centroid[3];
    double center[3]; /* radii are measured from here: the puncture, if there is only one */
    double mean_coordinate_radius;
    double min_coordinate_radius;
    double max_coordinate_radius;
    double estimated_error; /* relative */
} punc_horizon;

/* The results live as long as the solution. There is a horizon for each hole in order, then the
 * common ones; none if they were skipped. An index out of range gives NULL. */
PUNC_API const punc_summary *punc_solution_summary(const punc_solution *solution);
PUNC_API int punc_solution_horizon_count(const punc_solution *solution);
PUNC_API const punc_horizon *punc_solution_horizon(const punc_solution *solution, int index);

/* The request with explicit positions and momenta, to edit and solve again. Unedited, it gives the
 * same data. */
PUNC_API punc_request punc_solution_explicit_request(const punc_solution *solution);

/* The momenta are those of either hole, in the frame of their center of mass. */
typedef struct punc_solved_orbit {
    double separation;
    double tangential_momentum;
    double radial_momentum; /* negative if the holes approach */
    int quasi_circular;     /* if not, the members below are 0 */
    double frequency;
    double orbits; /* half the cycles of the gravitational wave, to its end */
    double orbits_error;
    double time_to_merger;
    double time_to_merger_error;
} punc_solved_orbit;

/* Describes any binary, however it was asked for. Returns 0 unless there are exactly two holes. */
PUNC_API int punc_solution_orbit(const punc_solution *solution, punc_solved_orbit *orbit);

/* A member that does not apply to the orbit is NAN. */
typedef struct punc_orbit_report {
    punc_solved_orbit orbit;      /* a triple's inner one is described in that binary's own frame */
    double expected_eccentricity; /* of a bound orbit that does not plunge at once */
    double lorentz_factor, impact_parameter, junk_energy; /* of an unbound solution, at infinity */
    double inclination, ascending_node, phase;            /* of an outer orbit */
} punc_orbit_report;

/* Describes either orbit of a triple, or a binary's. Holes placed by hand count as a triple if the
 * first two are over their total mass apart, and the third is over twice that far from both.
 * Returns 0 if there is no such orbit. For unbound flat data, this solves each hole alone to find
 * its junk. */
PUNC_API int punc_solution_orbit_report(const punc_solution *solution, punc_orbit_level level,
                                        punc_orbit_report *report);

/* From the horizons' masses, and the spins along and across the orbit's axis. */
typedef struct punc_effective_spins {
    double chi_eff, chi_p;
} punc_effective_spins;

/* Of a binary, or a triple's inner one. Returns 0, and both are NAN, if no such orbit has an axis.
 */
PUNC_API int punc_solution_effective_spins(const punc_solution *solution,
                                           punc_effective_spins *spins);

/* A horizon's whole spin, the field's share included. Its size is the horizon's `spin`, and its
 * direction is that of the angular momentum inside. Returns 0 if the horizon was not found. */
PUNC_API int punc_solution_horizon_spin(const punc_solution *solution, int index, double spin[3]);

#define PUNC_WARNINGS_SIZE 4096 /* holds all the warnings of any solution */

/* What anyone who evolves this data should know, such as a known bias of its orbit. Writes one
 * warning on each line, cut to `size` bytes as by snprintf, and returns how many there are. */
PUNC_API int punc_solution_warnings(const punc_solution *solution, char *text, size_t size);

/* Those of them that a checked request shows before it is solved, and one if that will be slow. */
PUNC_API int punc_request_warnings(const punc_request *request, char *text, size_t size);

/* The distance from a found horizon's `center` to its surface along `count` unit vectors. */
PUNC_API punc_status punc_solution_horizon_radii(const punc_solution *solution, int index,
                                                 size_t count, const double *directions,
                                                 double *radii, punc_error *error);

/* One of the exact holes whose slices are added to make PUNC_KERR_NEWMAN_PUNCTURES. Its mass is
 * also the solved hole's `bare_mass`; that hole's `momentum` is the one asked for. */
typedef struct punc_seed {
    double mass;
    double momentum[3];
    double scale; /* its coordinates are shrunk by the square of this */
} punc_seed;

/* Returns 0 if there is no such hole, or if this kind of data has no seeds. */
PUNC_API int punc_solution_seed(const punc_solution *solution, int hole, punc_seed *seed);

/* The largest spectral coefficient of each order along axis 0, 1 or 2. Returns how many orders. */
PUNC_API int punc_solution_spectrum(const punc_solution *solution, int axis,
                                    double amplitudes[PUNC_MAX_RESOLUTION]);

/* A constraint's violation, relative to the size of the terms that should cancel in it. */
typedef struct punc_violation {
    double max;
    double rms;
} punc_violation;

typedef struct punc_constraints {
    int point_count;
    punc_violation hamiltonian;
    punc_violation momentum;
    punc_violation gauss_electric;
    punc_violation gauss_magnetic;
    punc_adm surface_integrals; /* extrapolated to infinity */
} punc_constraints;

/* Measures the constraints by finite differences away from the nodes. */
PUNC_API punc_status punc_solution_constraints(const punc_solution *solution,
                                               punc_constraints *constraints, punc_error *error);

/* ---- What an evolution of a solution will show ---- */

typedef struct punc_estimate {
    double value;
    double error; /* absolute */
} punc_estimate;

/* A hole once it has swallowed its share of its junk. It keeps its charges and its spin. */
typedef struct punc_settled_hole {
    punc_estimate mass, dimensionless_spin;
} punc_settled_hole;

typedef struct punc_remnant {
    punc_estimate mass, dimensionless_spin, charge, magnetic_charge;
    punc_estimate ringdown_frequency; /* angular, of the fundamental mode with l = m = 2 */
} punc_remnant;

/* Each reason is NULL, or a string constant that says why the members after it are left at 0. */
typedef struct punc_forecast {
    const char *junk_reason;
    /* What the holes weigh beyond Kerr-Newman holes of the same masses, spins, charges and momenta.
     * The masses are those of the horizons. */
    punc_estimate junk_energy;
    /* The ADM mass without the junk, in the frame where it is at rest, less those masses. */
    punc_estimate binding_energy;
    punc_settled_hole settled[PUNC_MAX_HOLES];

    const char *remnant_reason;
    punc_remnant remnant;
} punc_forecast;

/* Takes no solve, and cannot fail. */
PUNC_API void punc_solution_forecast(const punc_solution *solution, punc_forecast *forecast);

/* ---- Derivatives by the numbers of the request ---- */

#define PUNC_NAME_SIZE 64

/* Names the numbers in a part of the solution's request, as its JSON form does: "punctures[1].spin"
 * holds "punctures[1].spin[0]" and two more, and "" holds all. Returns 0 after the last. */
PUNC_API int punc_solution_number(const punc_solution *solution, const char *part, int index,
                                  char name[PUNC_NAME_SIZE]);

typedef struct punc_measures {
    punc_adm adm;
    punc_solved_hole holes[PUNC_MAX_HOLES];
    punc_horizon horizons[2 * PUNC_MAX_HOLES - 1]; /* their `estimated_error` is not used */
} punc_measures;

typedef struct punc_derivative {
    punc_measures value; /* each member holds the derivative of that measure */
    punc_measures error; /* and here its estimated error, which is absolute */
    int horizon_count;
    int resolution[3]; /* of the frozen grid */
    double step;       /* of the differences */
} punc_derivative;

/* Differentiates by one number, with the others held fixed. It takes seven solves, or up to 19 near
 * the end of the number's range. `control` is for all of them together, and may be NULL. */
PUNC_API punc_status punc_solution_derivative(const punc_solution *solution, const char *name,
                                              const punc_control *control,
                                              punc_derivative *derivative, punc_error *error);

/* ---- Removing eccentricity ---- */

#define PUNC_MAX_FIT_POINTS 512

/* Where an evolution took the two holes, in the request's units. The holes may come in either
 * order, and the origin may be anywhere. */
typedef struct punc_track {
    size_t count;
    const double *rows; /* seven numbers each: t, x0, y0, z0, x1, y1, z1, with t rising */
    double from, to;    /* the times to fit; NAN leaves either to the library */
} punc_track;

typedef struct punc_eccentricity {
    double eccentricity; /* half the relative amplitude of the orbital frequency, over the fit */
    double error;        /* one standard deviation, from the scatter about the fit */
    int corrected;       /* 0 if it is too small or too noisy to correct */
    const char *warning; /* a string constant, or NULL */
    /* What was added to the first hole's momentum, along its motion and away from the second. */
    double tangential_change, radial_change;
    punc_request request; /* with explicit positions and momenta */

    double from, to, orbits; /* what was fitted */
    double residual;         /* the root mean square, relative to the frequency */
    /* At t = 0. The anomaly is the angle past periastron; the frequencies are orbital means. */
    double initial_eccentricity, initial_anomaly, initial_frequency, radial_frequency;
    int point_count;
    double time[PUNC_MAX_FIT_POINTS];
    double frequency[PUNC_MAX_FIT_POINTS]; /* as measured */
    double fitted[PUNC_MAX_FIT_POINTS];
    double trend[PUNC_MAX_FIT_POINTS]; /* the fit without its oscillations */
} punc_eccentricity;

/* Fits the track of a binary that was evolved from this solution, and corrects its momenta. A track
 * that is too short, or of another binary, gives PUNC_INVALID. */
PUNC_API punc_status punc_solution_eccentricity(const punc_solution *solution,
                                                const punc_track *track, punc_eccentricity *result,
                                                punc_error *error);

/* ---- Planning an evolution ---- */

#define PUNC_MAX_LEVELS 24
#define PUNC_EXTRACTION_COUNT 4

/* The same boxes around the holes, with 1, 1.5 and 2 times as many cells across. */
typedef enum punc_quality { PUNC_DRAFT = 0, PUNC_STANDARD, PUNC_HIGH } punc_quality;

/* What the holes are expected to do. Nothing is foretold of three or more. */
typedef enum punc_course {
    PUNC_LONE_HOLE = 0,
    PUNC_INSPIRAL, /* quasi-circular */
    PUNC_ECCENTRIC_INSPIRAL,
    PUNC_PLUNGE,
    PUNC_SCATTERING,
    PUNC_MANY_HOLES
} punc_course;

/* The mirrors are the planes x = 0, y = 0 and z = 0; the turn is about the z axis. */
typedef enum punc_symmetry {
    PUNC_MIRROR_X = 0,
    PUNC_MIRROR_Y,
    PUNC_MIRROR_Z,
    PUNC_HALF_TURN,
    PUNC_SYMMETRY_COUNT
} punc_symmetry;

typedef struct punc_parity {
    /* 0 if the data lacks the symmetry. 1 if E maps as a vector and B as an axial one, which is
     * what evolution codes assume, or if there is no charge. -1 if both change sign as well. */
    int sign;
    int swaps_holes;
} punc_parity;

/* Level 0 is the coarsest, and each level halves the spacing. Every box is a cube. */
typedef struct punc_mesh_level {
    double spacing;
    double time_step;
    double half_width; /* of its box about the origin; 0 if its boxes follow the holes */
    double points;
} punc_mesh_level;

typedef struct punc_planned_hole {
    double horizon_radius; /* the least at the start, in the widened coordinates */
    double settled_radius;
    double largest_radius; /* at the start or later */
    double finest_spacing;
    int level_count;
    double half_widths[PUNC_MAX_LEVELS]; /* what each level must cover around the hole */
} punc_planned_hole;

typedef struct punc_plan {
    punc_quality quality;
    double throat;
    punc_course course;
    double duration; /* until the merger, or until the holes have parted */
    double end_time;
    double shift_damping; /* eta of the Gamma-driver */
    punc_parity symmetries[PUNC_SYMMETRY_COUNT];

    int hole_count;
    punc_planned_hole holes[PUNC_MAX_HOLES];
    int level_count;
    int fixed_level_count; /* the coarsest so many have one box about the origin */
    int wave_level;        /* holds the extraction spheres; coarser levels share its time step */
    punc_mesh_level levels[PUNC_MAX_LEVELS];
    double extraction_radii[PUNC_EXTRACTION_COUNT]; /* rising evenly */

    /* Of the whole domain, without symmetries, ghost points or buffers. */
    double points, memory_bytes, point_updates;
} punc_plan;

/* The coordinate radius to which the usual shift condition brings a found horizon, whether its
 * throat was widened or not. `horizon` is the unwidened one. */
PUNC_API double punc_horizon_settled_radius(const punc_horizon *horizon);

/* Lays out a moving-puncture evolution with sixth-order differences. `throat` is as for
 * punc_sampler_create_widened. Gives PUNC_INVALID if a hole has no found horizon, or if no computer
 * could carry the plan out. */
PUNC_API punc_status punc_solution_plan(const punc_solution *solution, punc_quality quality,
                                        double throat, punc_plan *plan, punc_error *error);

/* ---- Solution files ---- */

/* *bytes is the caller's, to release with free(). Equal solutions give equal bytes. */
PUNC_API punc_status punc_solution_encode(const punc_solution *solution, unsigned char **bytes,
                                          size_t *size, punc_error *error);
PUNC_API punc_status punc_solution_decode(const void *bytes, size_t size, punc_solution **solution,
                                          punc_error *error);
PUNC_API punc_status punc_solution_load(const char *path, punc_solution **solution,
                                        punc_error *error);

/* ---- Sampling ---- */

/* clang-format off */
typedef enum punc_field {
    PUNC_U = 0, PUNC_PSI,
    PUNC_GXX, PUNC_GXY, PUNC_GXZ, PUNC_GYY, PUNC_GYZ, PUNC_GZZ,
    PUNC_KXX, PUNC_KXY, PUNC_KXZ, PUNC_KYY, PUNC_KYZ, PUNC_KZZ,
    PUNC_ALP, PUNC_BETAX, PUNC_BETAY, PUNC_BETAZ,
    PUNC_EX, PUNC_EY, PUNC_EZ, PUNC_BX, PUNC_BY, PUNC_BZ, PUNC_AX, PUNC_AY, PUNC_AZ,
    PUNC_CHI, PUNC_W,
    PUNC_ATXX, PUNC_ATXY, PUNC_ATXZ, PUNC_ATYY, PUNC_ATYZ, PUNC_ATZZ,
    PUNC_GTXX, PUNC_GTXY, PUNC_GTXZ, PUNC_GTYY, PUNC_GTYZ, PUNC_GTZZ,
    PUNC_TRK, PUNC_GTX, PUNC_GTY, PUNC_GTZ,
    PUNC_FIELD_COUNT
} punc_field;
/* clang-format on */

/* "psi", "gxx", "Ex", ...; NULL if out of range. */
PUNC_API const char *punc_field_name(punc_field field);

/* Looks up a field or a group and returns how many fields it wrote; 0 if the name is unknown.
 * The groups are "adm" (gxx to betaz), "em" (Ex to Bz), "bssn" (chi to Atzz) and "conformal"
 * (gtxx to Gtz). */
PUNC_API int punc_fields_by_name(const char *name, punc_field fields[PUNC_FIELD_COUNT]);

/* Below, p is psi with u = 0 and n is the exponent. */
typedef enum punc_lapse {
    PUNC_LAPSE_DEFAULT = 0,   /* p^n for punctures; the stationary lapse for Kerr-Newman */
    PUNC_LAPSE_PSI_N,         /* p^n */
    PUNC_LAPSE_W,             /* psi^-2 */
    PUNC_LAPSE_BROWNSVILLE,   /* 2 / (1 + p^n) */
    PUNC_LAPSE_ANTISYMMETRIC, /* for one hole at rest, its static lapse */
    PUNC_LAPSE_AVERAGED,      /* (1 + antisymmetric) / 2 */
    PUNC_LAPSE_ONE,
    PUNC_LAPSE_COUNT
} punc_lapse;

/* "default", "psi^n", "W", "brownsville", "twopunctures-antisymmetric", "twopunctures-averaged"
 * or "one"; NULL if out of range. */
PUNC_API const char *punc_lapse_name(punc_lapse lapse);

typedef struct punc_sampling {
    punc_lapse lapse;
    int threads; /* for each call; 0 or 1 uses the calling thread alone */
    double lapse_exponent;
    double epsilon; /* replaces each distance R to a puncture by (R^4 + epsilon^4)^(1/4) */
    double tiny;    /* a floor on R */
    /* How many points this sampler will see in all; 0 means many. For many it tabulates u once,
     * to well inside the solution's tolerance. For few it sums the series. */
    size_t expected_points;
} punc_sampling;

/* The default lapse with exponent -2, no smoothing, one thread, many points. */
PUNC_API void punc_sampling_init(punc_sampling *options);

typedef struct punc_sampler punc_sampler;

/* `options` may be NULL. The solution must outlive the sampler. */
PUNC_API punc_status punc_sampler_create(const punc_solution *solution,
                                         const punc_sampling *options, punc_sampler **sampler,
                                         punc_error *error);
PUNC_API void punc_sampler_free(punc_sampler *sampler);

/* The same in coordinates that widen small horizons, to a radius of about `throat` times each
 * hole's mass; 0.25 is usual, and 0 changes nothing. The change of coordinates is exact, leaves the
 * punctures where they are, and ends half-way to the nearest neighbour. */
PUNC_API punc_status punc_sampler_create_widened(const punc_solution *solution,
                                                 const punc_sampling *options, double throat,
                                                 punc_sampler **sampler, punc_error *error);

/* punc_solution_horizon_radii in those coordinates. */
PUNC_API punc_status punc_solution_widened_radii(const punc_solution *solution, double throat,
                                                 int index, size_t count, const double *directions,
                                                 double *radii, punc_error *error);

/* A found horizon with its mean, least and greatest coordinate radii in those coordinates, taken
 * over 1152 directions. Its other members are unchanged. */
PUNC_API punc_status punc_solution_widened_horizon(const punc_solution *solution, double throat,
                                                   int index, punc_horizon *horizon,
                                                   punc_error *error);

/* The units of E, B and A. Charges are Gaussian in all of them. */
typedef enum punc_maxwell_units {
    PUNC_GAUSSIAN = 0,           /* the energy density is (E^2 + B^2) / 8 pi */
    PUNC_HEAVISIDE_LORENTZ,      /* (E^2 + B^2) / 2 */
    PUNC_GAUSSIAN_OVER_SQRT_8PI, /* E^2 + B^2 */
    PUNC_MAXWELL_UNITS_COUNT
} punc_maxwell_units;

/* "Gaussian", "Heaviside-Lorentz" or "Gaussian-over-sqrt-8pi"; NULL if out of range. */
PUNC_API const char *punc_maxwell_units_name(punc_maxwell_units units);

/* All 0 is what a new sampler has: E^i, B^i and A_i in Gaussian units. A keeps its lower index and
 * is never densitised. Lowered or densitised fields are not finite exactly at a puncture. */
typedef struct punc_maxwell {
    punc_maxwell_units units;
    int lower_index; /* E_i and B_i */
    int densitized;  /* E and B times sqrt(det gamma) */
} punc_maxwell;

/* Chooses the conventions of the Maxwell fields. No other thread may be using the sampler. */
PUNC_API punc_status punc_sampler_set_maxwell(punc_sampler *sampler, const punc_maxwell *maxwell,
                                              punc_error *error);

/* Refuses the fields that this kind of data lacks, as the two calls below would. */
PUNC_API punc_status punc_solution_check_fields(const punc_solution *solution, int field_count,
                                                const punc_field *fields, punc_error *error);

/* Fills values[f][i] with fields[f] at the point (points[3i], points[3i + 1], points[3i + 2]).
 * Without smoothing, a field that diverges at a puncture is not finite exactly there. A lapse that
 * overflows anywhere else is a failure.
 * Coordinates beyond about 1e30 total masses count as that far. */
PUNC_API punc_status punc_sample_points(const punc_sampler *sampler, size_t count,
                                        const double *points, int field_count,
                                        const punc_field *fields, double *const *values,
                                        punc_error *error);

/* Fills values[f][i + nx (j + ny k)] with fields[f] at (x[i], y[j], z[k]). */
PUNC_API punc_status punc_sample_block(const punc_sampler *sampler, size_t nx, const double *x,
                                       size_t ny, const double *y, size_t nz, const double *z,
                                       int field_count, const punc_field *fields,
                                       double *const *values, punc_error *error);

/* ---- A pool of solving threads ---- */

typedef struct punc_pool punc_pool;

/* Called exactly once for each accepted task, on a pool thread, with the control's context and no
 * lock held. It owns `solution`, which is NULL unless error->status is PUNC_OK. */
typedef void punc_done_fn(void *context, punc_solution *solution, const punc_timing *timing,
                          const punc_error *error);

/* Workers with no task help with the others' large solves, which changes no bit of a result. */
PUNC_API punc_status punc_pool_create(int workers, punc_pool **pool, punc_error *error);

/* Copies the request and the control. Tasks start in order. *ticket is set before this one can. */
PUNC_API punc_status punc_pool_submit(punc_pool *pool, const punc_request *request,
                                      const punc_control *control, punc_done_fn *on_done,
                                      uint64_t *ticket, punc_error *error);

/* Asks a task to end with PUNC_CANCELLED, and does not wait. Harmless if it has already ended. */
PUNC_API void punc_pool_cancel(punc_pool *pool, uint64_t ticket);

/* Cancels every task and waits for the last callback. */
PUNC_API void punc_pool_free(punc_pool *pool);

#ifdef __cplusplus
}
#endif

#endif
