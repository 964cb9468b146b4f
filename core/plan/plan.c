/* Plans an evolution: how small the horizons are, how long the run lasts, where its waves are
 * measured, and what it costs. To enter: punc_solution_plan. The constants are in ADM masses. */
#include "base/error.h"
#include "plan/course.h"
#include "plan/mesh.h"
#include "plan/symmetry.h"

#include <math.h>
#include <stdbool.h>

/* A ringdown's main wave is about 11 long, so a draft gives it 6 to 11 cells. */
#define WAVE_SPACING 2
#define WAVE_MARGIN 1.1
#define RINGDOWN 80 /* about seven times its time of decay */
#define FARTHEST_BOUNDARY 1000

/* Doubles at each point: five copies of what is evolved, and the metric and diagnostics. */
enum { COPIES = 5, VACUUM_VARIABLES = 25, MAXWELL_VARIABLES = 8, OTHER_VARIABLES = 50 };

#define MOST_UPDATES 1e17 /* a hundred million core-hours, at 300 000 in a second */

/* About sqrt(M^2 - a^2 - Q^2 - G^2), but never below the unwidened radius. See
 * docs/method/trials.md#wider-throats. */
double punc_horizon_settled_radius(const punc_horizon *horizon)
{
    const double charge = hypot(horizon->charge, horizon->magnetic_charge) / horizon->mass;
    const double spin = horizon->dimensionless_spin;
    const double radius = horizon->mass * sqrt(fmax(1 - spin * spin - charge * charge, 0));
    return fmax(radius, horizon->min_coordinate_radius);
}

static punc_status measure_hole(const punc_solution *solution, int n, punc_plan *plan,
                                punc_error *error)
{
    const punc_horizon *plain = punc_solution_horizon(solution, n);
    if (!plain) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "a plan rests on the horizons, and this solution was made without them; "
                         "solve it again with horizons");
    }
    if (!plain->found) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "there is no sensible plan: hole %d has no known horizon for a mesh to "
                         "resolve (%s)",
                         n, plain->reason);
    }
    punc_horizon widened;
    const punc_status status =
        punc_solution_widened_horizon(solution, plan->throat, n, &widened, error);
    if (!status) {
        punc_planned_hole *hole = &plan->holes[n];
        hole->horizon_radius = widened.min_coordinate_radius;
        hole->settled_radius = punc_horizon_settled_radius(plain);
        hole->largest_radius = fmax(widened.max_coordinate_radius, hole->settled_radius);
    }
    return status;
}

/* The nearest of 1, 1.5, 2, ... 9.5 times a power of ten. */
static double round_number(double value)
{
    const double scale = 2 * pow(10, -floor(log10(value)));
    return round(value * scale) / scale;
}

/* The spheres stand at 3, 4, 5 and 6 times one length, well outside the holes' paths. */
static void place_spheres(const punc_outlook *outlook, double mass, punc_plan *plan)
{
    const double usual = plan->hole_count == 1 ? 6 : plan->quality == PUNC_DRAFT ? 10 : 15;
    const double step = fmax(usual * round_number(mass), round_number(outlook->reach / 1.5));
    for (int i = 0; i < PUNC_EXTRACTION_COUNT; i++) {
        plan->extraction_radii[i] = (3 + i) * step;
    }
}

/* Of many holes, a pair may ring down alone, with shorter waves than the whole. Pairs below a
 * quarter of the mass are given up, as a wave zone for them would cost too much. */
static double ringing_mass(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    double least = summary->adm.mass;
    for (int n = 1; n < summary->hole_count && summary->hole_count > 2; n++) {
        for (int k = 0; k < n; k++) {
            const double pair =
                punc_solution_horizon(solution, n)->mass + punc_solution_horizon(solution, k)->mass;
            least = pair < summary->adm.mass / 4 ? least : fmin(least, pair);
        }
    }
    return least;
}

static punc_status add_cost(const punc_summary *summary, punc_plan *plan, punc_error *error)
{
    bool charged = false;
    for (int n = 0; n < summary->hole_count; n++) {
        charged |= summary->holes[n].charge != 0 || summary->holes[n].magnetic_charge != 0;
    }
    for (const punc_mesh_level *level = plan->levels; level < plan->levels + plan->level_count;
         level++) {
        plan->points += level->points;
        plan->point_updates += level->points * ceil(plan->end_time / level->time_step);
    }
    const int evolved = VACUUM_VARIABLES + (charged ? MAXWELL_VARIABLES : 0);
    plan->memory_bytes =
        plan->points * (double)sizeof(double) * (COPIES * evolved + OTHER_VARIABLES);
    if (!(plan->point_updates <= MOST_UPDATES)) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "there is no sensible plan: a run to t = %.2g with %.2g points takes %.2g "
                         "point updates, and above %g no computer would finish; start the holes "
                         "closer together, nearer the origin or with less unequal masses",
                         plan->end_time, plan->points, plan->point_updates, MOST_UPDATES);
    }
    return PUNC_OK;
}

punc_status punc_solution_plan(const punc_solution *solution, punc_quality quality, double throat,
                               punc_plan *plan, punc_error *error)
{
    if ((unsigned)quality > PUNC_HIGH) {
        return PUNC_FAIL(error, PUNC_INVALID, "quality", "choose draft, standard or high");
    }
    const punc_summary *summary = punc_solution_summary(solution);
    *plan = (punc_plan){.quality = quality, .throat = throat, .hole_count = summary->hole_count};
    for (int n = 0; n < plan->hole_count; n++) {
        const punc_status status = measure_hole(solution, n, plan, error);
        if (status) {
            return status;
        }
    }
    for (int symmetry = 0; symmetry < PUNC_SYMMETRY_COUNT; symmetry++) {
        plan->symmetries[symmetry] = punc_parity_of(summary, (punc_symmetry)symmetry);
    }
    const double mass = summary->adm.mass;
    const punc_outlook outlook = punc_outlook_of(solution);
    place_spheres(&outlook, mass, plan);
    const double sphere = plan->extraction_radii[PUNC_EXTRACTION_COUNT - 1];
    plan->course = outlook.course;
    plan->duration = outlook.duration;
    plan->end_time =
        punc_rounded_up(outlook.duration + outlook.duration_error + RINGDOWN * mass + sphere, 2);
    plan->shift_damping = 1 / round_number(mass);

    /* From this far, the echo of the first waves returns to no sphere before the end. */
    const double echo_free = (plan->end_time + sphere) / 2;
    const punc_mesh_needs needs = {
        .wave_spacing = WAVE_SPACING * ringing_mass(solution),
        .wave_radius = WAVE_MARGIN * sphere,
        .outer_radius = fmax(2 * sphere, fmin(echo_free, FARTHEST_BOUNDARY * mass)),
        .reach = outlook.reach + outlook.speed * (plan->end_time - outlook.duration)};
    const punc_status status = punc_lay_out_mesh(&needs, plan, error);
    return status ? status : add_cost(summary, plan, error);
}
