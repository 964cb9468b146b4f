#include "curved/planning.h"

#include "control/resolution.h"

#define LONG_LEAP 6.0       /* in the number of nodes */
#define AZIMUTHAL_SHARE 0.1 /* the same tail causes less error in phi */

/* K is measured against the total mass, so an error beside a light hole counts the more. */
punc_planner punc_planner_for(const punc_system *system)
{
    double lightest = 1;
    for (int n = 0; n < system->count; n++) {
        lightest = fmin(lightest, system->bodies[n].mass);
    }
    return (punc_planner){.gain = 3.5 / pow(lightest, 0.7)};
}

/* The last orders in s and t hold the error that gathers at the punctures, which does not decay
 * and matters little. So the decay is taken from the orders before them. */
static punc_decay decay_of(const punc_curved *data, int axis)
{
    double size[PUNC_MAX_RESOLUTION] = {0};
    int orders = 0;
    for (int row = 0; row < PUNC_UNKNOWNS; row++) {
        const punc_series *series = punc_curved_series(data, row);
        double largest[PUNC_MAX_RESOLUTION];
        double sum[PUNC_MAX_RESOLUTION];
        orders = punc_series_spectrum(series, 0, series->atlas.count, axis, largest, sum);
        for (int k = 0; k < orders; k++) {
            size[k] += sum[k];
        }
    }
    const int trusted = axis == 2 ? orders : orders - orders / 4;
    punc_decay decay = punc_decay_of(size, trusted, axis);
    decay.tail *= exp(-decay.rate * (orders - trusted));
    decay.orders = orders;
    return decay;
}

/* A long leap gets a grid half-way, solved only as well as it deserves. The seeds settle there far
 * more cheaply, and the next plan is a better one. */
static void break_leap(const int from[3], const punc_decay decays[3], punc_rung *rung)
{
    int *to = rung->resolution;
    if ((double)to[0] * to[1] * to[2] < LONG_LEAP * from[0] * from[1] * from[2]) {
        return;
    }
    for (int axis = 0; axis < 3; axis++) {
        to[axis] = 2 * (int)ceil(sqrt((double)to[axis] * from[axis]) / 2);
        const double orders = (to[axis] - from[axis]) / (axis == 2 ? 2.0 : 1.0);
        rung->goal = fmax(rung->goal, 0.03 * decays[axis].tail * exp(-decays[axis].rate * orders));
    }
}

bool punc_plan_grid(punc_planner *planner, const punc_curved *data, punc_rung *rung)
{
    const double goal = rung->goal / planner->gain;
    punc_decay decays[3];
    planner->tail = 0;
    for (int axis = 0; axis < 3; axis++) {
        decays[axis] = decay_of(data, axis);
        decays[axis].tail *= axis == 2 ? AZIMUTHAL_SHARE : 1;
        planner->tail = fmax(planner->tail, decays[axis].tail);
        /* An extrapolated tail is no ground for leaving an axis as it is. */
        decays[axis].tail = axis == 2 ? decays[axis].tail : fmax(decays[axis].tail, goal / 10);
    }
    const bool possible = punc_resolution_for(&data->state.series.atlas, decays, goal,
                                              rung->resolution, &rung->unseen);
    rung->unseen *= planner->gain / AZIMUTHAL_SHARE;
    if (possible) {
        break_leap(data->state.series.resolution, decays, rung);
    }
    return possible;
}

void punc_planner_learn(punc_planner *planner, double error)
{
    planner->gain = fmin(fmax(error / planner->tail, planner->gain / 2), 1e4);
}
