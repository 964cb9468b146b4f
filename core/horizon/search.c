/* Newton's method, made into an implicit flow while it is far from the answer.
 *
 * Steps are short, never cross a puncture, and are stiffened wherever the surface is unstable. So
 * the surface moves inward where it expands and outward where it is trapped, and only a stable one
 * can attract it: never an inner horizon. The basis follows the shape. Once the surface has
 * settled, the basis grows until the series' tail and the change in the measures meet the goal.
 */
#include "horizon/search.h"

#include "base/error.h"
#include "horizon/extremes.h"
#include "horizon/measures.h"
#include "numerics/matrix.h"

#include <stdio.h>
#include <stdlib.h>

#define COARSEST 4
#define MAX_NODES 20000
#define MAX_STEPS 80
#define MAX_STEP 0.4 /* in ln h */
#define MAX_STIFFENINGS 12
#define ROUGH_ERROR 1e-2 /* the accuracy of the shape while it flows */
#define MAX_ROUGH_DEGREE 64
#define ROUND_OFF 1e-13    /* no goal is lower */
#define NOISE_CEILING 1e-7 /* below it, an error that has stopped falling is the slice's noise */
#define MASS_NOISE_CEILING 1e-11
#define USELESS_ERROR 1e-3

typedef struct search {
    const punc_quest *quest;
    punc_surface *surface;
    double goal;
    double shape_goal; /* the same, unless only the mass is wanted */
    int pole;          /* the hole that the frame points at, or -1 */
    int patience;      /* what is left of it */
    bool linearized;   /* and the surface has hardly moved since */
    bool stable;       /* as of the last linearization, like the next */
    double compliance; /* see punc_surface_compliance */
    double step;       /* the size of the last Newton step, before any limit */
    const char *failure;
} search;

/* Returns the distance of a hole from the center. */
static double direction_of(const punc_quest *quest, int hole, double direction[3])
{
    punc_subtract(quest->slice->system.bodies[hole].position, quest->center, direction);
    const double distance = punc_norm(direction);
    for (int i = 0; i < 3; i++) {
        direction[i] = distance > 0 ? direction[i] / distance : i == 2;
    }
    return distance;
}

/* ln(h / distance) along the ray through a hole: positive if the hole is inside. */
static double depth_of(const punc_quest *quest, const punc_shape *shape, int hole)
{
    double direction[3];
    const double distance = direction_of(quest, hole, direction);
    return distance > 0 ? log(punc_shape_radius(shape, direction) / distance) : INFINITY;
}

/* Seen from the surface, a puncture is a singularity at x = -sinh^2(depth / 2). This clustering
 * sends it to infinity. */
static double crowding(const punc_quest *quest, const punc_shape *shape, int hole)
{
    return -2 * log(tanh(fabs(depth_of(quest, shape, hole)) / 2));
}

static int most_crowding(const punc_quest *quest, const punc_shape *shape, int except)
{
    int chosen = -1;
    double most = 0;
    for (int hole = 0; hole < quest->slice->system.count; hole++) {
        const double amount = crowding(quest, shape, hole);
        if (hole != except && amount > most) {
            most = amount;
            chosen = hole;
        }
    }
    return chosen;
}

/* Nodes gather at the pole only so far as no other hole needs them too. */
static double choose_clustering(const search *s, const punc_shape *shape)
{
    if (s->pole < 0) {
        return 0;
    }
    const int rival = most_crowding(s->quest, shape, s->pole);
    const double excess =
        crowding(s->quest, shape, s->pole) - (rival < 0 ? 0 : crowding(s->quest, shape, rival));
    return excess > 1 ? fmin(excess, 30) : 0;
}

/* A fast hole is distorted far more by its motion than by its spin. */
static const double *lone_axis(const punc_body *body)
{
    const double spin = punc_norm(body->spin);
    const bool fast = punc_norm(body->momentum) > fmax(body->mass, sqrt(spin));
    return spin > 0 && !fast ? body->spin : body->momentum;
}

/* About a line of symmetry few values of m are needed, and the preconditioner is nearly exact. */
static punc_frame choose_frame(const search *s)
{
    const punc_body *bodies = s->quest->slice->system.bodies;
    if (s->pole < 0) {
        return punc_frame_about(lone_axis(&bodies[0]), bodies[0].momentum);
    }
    double direction[3];
    direction_of(s->quest, s->pole, direction);
    return punc_frame_about(direction, bodies[s->pole].momentum);
}

static punc_status set_basis(search *s, const punc_shape *shape, const punc_basis *basis,
                             punc_error *error)
{
    punc_surface *surface = punc_surface_create(s->quest->slice, s->quest->center, shape, basis);
    if (!surface) {
        return punc_out_of_memory(error);
    }
    surface->team = punc_team_of(s->quest->monitor);
    punc_surface_free(s->surface);
    s->surface = surface;
    s->linearized = false;
    return PUNC_OK;
}

/* Where a tail should reach the goal, but at least `least` more than n and at most twice n. */
static int extend(int n, punc_tail tail, double goal, int least)
{
    const double needed = tail.error > goal ? log(goal / tail.error) / log(tail.decay) + 1 : 0;
    return n + (int)fmax(fmin(ceil(needed), n), least);
}

/* The next basis. With `all`, even an index whose tail is small grows, to test the integrals. */
static punc_basis finer_basis(const punc_shape *shape, double goal, bool all)
{
    const punc_basis *old = &shape->basis;
    punc_basis basis = *old;
    basis.degree =
        extend(old->degree, punc_shape_degree_tail(shape), goal, all ? 2 + old->degree / 6 : 0);
    basis.order =
        extend(old->order, punc_shape_order_tail(shape), goal, all ? 2 + old->order / 6 : 0);
    basis.degree = (int)fmin(basis.degree, PUNC_MAX_SHAPE_DEGREE);
    basis.order = (int)fmin(basis.order, basis.degree);
    while ((basis.degree + 2) * 2 * (basis.order + 1) > MAX_NODES) {
        basis.degree -= basis.degree > old->degree;
        basis.order -= basis.order > old->order;
    }
    return basis;
}

static bool is_larger(const punc_basis *a, const punc_basis *b)
{
    return a->degree > b->degree || a->order > b->order;
}

static double truncation_error(const punc_shape *shape)
{
    return fmax(punc_shape_degree_tail(shape).error, punc_shape_order_tail(shape).error);
}

/* Keeps the basis fit for a shape that is still moving. */
static punc_status follow_shape(search *s, punc_error *error)
{
    const punc_shape *shape = &s->surface->shape;
    const double clustering = choose_clustering(s, shape);
    punc_basis basis = finer_basis(shape, fmax(ROUGH_ERROR, fmin(s->step, MAX_STEP) / 5), false);
    if (is_larger(&basis, &shape->basis) && basis.degree > MAX_ROUGH_DEGREE) {
        s->failure = "the trial surface developed a crease";
        return PUNC_OK;
    }
    if (fabs(clustering - basis.clustering) > 1) {
        basis.clustering = clustering;
    } else if (!is_larger(&basis, &shape->basis)) {
        return PUNC_OK;
    }
    return set_basis(s, shape, &basis, error);
}

static bool keeps_clear(const search *s)
{
    const punc_quest *quest = s->quest;
    for (int hole = 0; hole < quest->slice->system.count; hole++) {
        double direction[3];
        const double distance = direction_of(quest, hole, direction);
        const double gap = punc_shape_radius(&s->surface->shape, direction) - distance;
        if (!((quest->encloses >> hole & 1 ? gap : -gap) > quest->clearance[hole])) {
            return false;
        }
    }
    return true;
}

static punc_status linearize(search *s, punc_error *error)
{
    const punc_status status = punc_surface_linearize(s->surface, error);
    if (status) {
        return status;
    }
    s->compliance = punc_surface_compliance(s->surface, 0);
    s->stable = s->compliance > 0;
    for (int attempt = 0; !(s->compliance > 0) && attempt < MAX_STIFFENINGS; attempt++) {
        s->compliance = punc_surface_compliance(s->surface, ldexp(0.25, 2 * attempt));
    }
    s->patience -= !s->stable;
    if (s->patience < 0 || !(s->compliance > 0)) {
        s->failure = "the trial surface collapsed";
    }
    return PUNC_OK;
}

/* Takes as much of the Newton step as is safe: at most half the way to any puncture. */
static void advance(search *s)
{
    punc_shape *shape = &s->surface->shape;
    const punc_shape step = {shape->frame, shape->basis, s->surface->step};
    double share = fmin(1, MAX_STEP / s->step);
    for (int hole = 0; hole < s->quest->slice->system.count; hole++) {
        double direction[3];
        direction_of(s->quest, hole, direction);
        const double approach =
            -log(punc_shape_radius(&step, direction)) / depth_of(s->quest, shape, hole);
        if (approach * share > 0.5) {
            share = 0.5 / approach;
        }
    }
    punc_add_scaled(s->surface->mesh->size, share, s->surface->step, shape->coefficients);
    s->linearized = s->stable && s->step * fmax(s->compliance, 1) < 0.003;
}

/* Samples the surface and finds the next step. */
static punc_status assess(search *s, punc_error *error)
{
    if (!keeps_clear(s)) {
        s->failure = "the trial surface ran into a puncture";
        return PUNC_OK;
    }
    punc_status status = punc_monitor_poll(s->quest->monitor, error);
    if (!status) {
        status = punc_surface_sample(s->surface, error);
    }
    if (!status && !s->linearized) {
        status = linearize(s, error);
    }
    if (!status && !s->failure) {
        s->step = punc_surface_newton_step(s->surface);
        if (!isfinite(s->step)) {
            s->failure = "the trial surface became singular";
        }
    }
    return status;
}

/* Integrals converge twice as fast as the shape. Are they worth taking yet? */
static bool is_worth_measuring(const search *s)
{
    const double tail = truncation_error(&s->surface->shape);
    const punc_basis finer = finer_basis(&s->surface->shape, s->shape_goal, false);
    return tail * tail < 100 * s->shape_goal || !is_larger(&finer, &s->surface->shape.basis);
}

/* Moves the surface until it is as good as its basis allows or the goal needs. Sets *sampled if
 * the last step was so small that the sample before it can be measured. */
static punc_status settle(search *s, bool *sampled, punc_error *error)
{
    double previous = INFINITY;
    for (int i = 0; i < MAX_STEPS; i++) {
        const bool was_linearized = s->linearized;
        punc_status status = assess(s, error);
        if (status || s->failure) {
            return status;
        }
        const bool stalled = s->step > previous / 2;
        *sampled = s->step < s->goal / 4 || (stalled && s->step < NOISE_CEILING);
        *sampled &= s->stable;
        previous = s->step;
        advance(s);
        if (*sampled || (s->linearized && !is_worth_measuring(s))) {
            return PUNC_OK;
        }
        s->linearized &= !(stalled && was_linearized);
        status = follow_shape(s, error);
        if (status || s->failure) {
            return status;
        }
    }
    s->failure = "the trial surface did not settle";
    return PUNC_OK;
}

/* Replaces the measures by the present surface's. Their error includes how much they changed. */
static punc_status measure(const search *s, punc_horizon *measures, punc_error *error)
{
    const punc_horizon coarser = *measures;
    const punc_status status =
        punc_measure_surface(s->surface, s->goal / 4, s->quest->monitor, measures, error);
    if (s->quest->mass_tolerance > 0) {
        measures->estimated_error = fabs(1 - coarser.mass / measures->mass);
        return status;
    }
    measures->estimated_error += s->step + fmax(truncation_error(&s->surface->shape),
                                                punc_measures_difference(measures, &coarser));
    return status;
}

/* Settles and measures the surface in ever larger bases. */
static punc_status refine(search *s, punc_horizon *measures, bool *exists, punc_error *error)
{
    for (;;) {
        const double previous = measures->estimated_error;
        bool sampled = false;
        punc_status status = settle(s, &sampled, error);
        if (!status && !s->failure && sampled) {
            status = measure(s, measures, error);
        }
        if (status || s->failure) {
            return status;
        }
        const double reached = measures->estimated_error;
        const punc_basis finer = finer_basis(&s->surface->shape, s->shape_goal / 2, sampled);
        const bool noise =
            previous < (s->quest->mass_tolerance > 0 ? MASS_NOISE_CEILING : NOISE_CEILING) &&
            reached > previous / 1.5;
        if (sampled &&
            (reached < s->goal || noise || !is_larger(&finer, &s->surface->shape.basis))) {
            *exists = true;
            return PUNC_OK;
        }
        status = set_basis(s, &s->surface->shape, &finer, error);
        if (status) {
            return status;
        }
    }
}

/* A given shape starts a little coarser than it is, since the error needs two meshes. */
static punc_status begin(search *s, const punc_shape *guess, double radius, punc_error *error)
{
    double coefficients[2] = {sqrt(4 * M_PI) * log(radius), 0};
    punc_shape sphere = {.frame = punc_frame_about((const double[3]){0}, NULL),
                         .coefficients = coefficients};
    s->pole = most_crowding(s->quest, &sphere, -1);
    sphere.frame = choose_frame(s);
    if (!guess->coefficients) {
        const punc_basis basis = {COARSEST, COARSEST, choose_clustering(s, &sphere)};
        return set_basis(s, &sphere, &basis, error);
    }
    punc_basis basis = guess->basis;
    const double kept = s->quest->mass_tolerance > 0 ? 0.75 : 2 / 3.0;
    basis.degree = (int)fmax(kept * basis.degree + 1e-9, COARSEST);
    basis.order = (int)fmax(kept * basis.order + 1e-9, COARSEST);
    return set_basis(s, guess, &basis, error);
}

static const char *likely_cause(const punc_system *system)
{
    if (system->count > 1) {
        return ". A hole has no horizon of its own once another puncture lies well within where "
               "that would be; use their common horizon";
    }
    const bool fast = punc_norm(system->bodies[0].momentum) > system->bodies[0].mass;
    return fast ? ". The horizon of a very fast hole is too flat for the finder" : "";
}

static void conclude(search *s, punc_found_horizon *horizon)
{
    punc_horizon *measures = &horizon->measures;
    const double reached = measures->estimated_error;
    if (s->failure || !(reached < fmax(USELESS_ERROR, s->goal))) {
        *measures = (punc_horizon){.encloses = s->quest->encloses};
        if (s->failure) {
            snprintf(measures->reason, sizeof measures->reason, "%s%s", s->failure,
                     likely_cause(&s->quest->slice->system));
        } else {
            snprintf(measures->reason, sizeof measures->reason,
                     "the surface is too distorted: its series stopped at an error of %.0e",
                     reached);
        }
        return;
    }
    measures->encloses = s->quest->encloses;
    measures->found = 1;
    measures->min_coordinate_radius = punc_extreme_radius(&s->surface->shape, s->surface->mesh, -1);
    measures->max_coordinate_radius = punc_extreme_radius(&s->surface->shape, s->surface->mesh, 1);
    horizon->shape = s->surface->shape;
    s->surface->shape.coefficients = NULL;
    if (s->quest->mass_tolerance > 0) {
        return;
    }
    /* An error in the metric acts like one in the expansion, and a soft surface magnifies it. */
    measures->estimated_error +=
        (s->quest->slice->relative_error + ROUND_OFF / 10) * fmax(s->compliance, 1);
}

punc_status punc_search(const punc_quest *quest, double radius, punc_found_horizon *horizon,
                        bool *exists, punc_error *error)
{
    const double sought = fmax(quest->tolerance, quest->slice->relative_error / 10);
    search s = {.quest = quest, .goal = fmax(sought / 2, ROUND_OFF), .patience = quest->patience};
    s.shape_goal = s.goal;
    if (quest->mass_tolerance > 0) {
        s.goal = fmax(quest->mass_tolerance, ROUND_OFF / 10);
    }
    punc_status status = begin(&s, &horizon->shape, radius, error);
    free(horizon->shape.coefficients);
    *horizon = (punc_found_horizon){.measures.estimated_error = INFINITY};
    *exists = false;
    if (!status) {
        status = refine(&s, &horizon->measures, exists, error);
    }
    if (!status) {
        conclude(&s, horizon);
    }
    punc_surface_free(s.surface);
    return status;
}
