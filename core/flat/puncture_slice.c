#include "flat/puncture_slice.h"

#include "base/error.h"
#include "physics/background.h"
#include "physics/masses.h"

#include <stdlib.h>

typedef struct ingredients {
    punc_background background;
    punc_batch u;
    punc_vectors u_gradient;
    punc_batch potential[3]; /* by punc_strength */
    punc_vectors potential_gradient[3];
    punc_batch curvature[6];
} ingredients;

static punc_slice_point point_of(const ingredients *in, int p)
{
    const double square = punc_conformal_square(&in->background, p, in->u[p]);
    const double kappa = 1 + in->u[p] + in->background.eta[p];
    const double field_scale = -2 / (square * square * square);
    punc_slice_point point = {
        .metric = {square * square, 0, 0, square * square, 0, square * square}};
    for (int i = 0; i < 3; i++) {
        const double electric = in->potential_gradient[PUNC_ELECTRIC].x[i][p];
        const double magnetic = in->potential_gradient[PUNC_MAGNETIC].x[i][p];
        const double by_kappa = in->u_gradient.x[i][p] + in->potential_gradient[PUNC_MASS].x[i][p];
        const double slope = 4 * square *
                             (kappa * by_kappa - in->potential[PUNC_ELECTRIC][p] * electric -
                              in->potential[PUNC_MAGNETIC][p] * magnetic);
        point.metric_gradient[i][0] = point.metric_gradient[i][3] = slope;
        point.metric_gradient[i][5] = slope;
        point.electric[i] = field_scale * electric;
        point.magnetic[i] = field_scale * magnetic;
    }
    for (int k = 0; k < 6; k++) {
        point.curvature[k] = in->curvature[k][p] / square;
    }
    return point;
}

static punc_status evaluate(const punc_slice *slice, const double origin[3], size_t count,
                            const double *offsets, punc_slice_point *points, punc_error *error)
{
    const punc_state *state = slice->data;
    punc_batch *workspace = punc_series_workspace(&state->series);
    if (!workspace) {
        return punc_out_of_memory(error);
    }
    for (size_t first = 0; first < count; first += PUNC_BATCH) {
        const size_t size = punc_batch_size(count, first);
        punc_vectors batch;
        ingredients in;
        punc_gather(offsets + 3 * first, size, &batch);
        punc_series_evaluate(&state->series, origin, &batch, workspace, in.u, &in.u_gradient);
        punc_background_at(&in.background, &state->system, origin, &batch, (punc_smoothing){0});
        punc_conformal_curvature(&in.background, in.curvature);
        for (punc_strength kind = PUNC_MASS; kind <= PUNC_MAGNETIC; kind++) {
            punc_potential(&in.background, kind, in.potential[kind], &in.potential_gradient[kind]);
        }
        for (size_t p = 0; p < size; p++) {
            points[first + p] = point_of(&in, (int)p);
        }
    }
    free(workspace);
    return PUNC_OK;
}

punc_slice punc_puncture_slice(const punc_state *state)
{
    punc_slice slice = {.system = state->system,
                        .relative_error = 4 * state->error,
                        .evaluate = evaluate,
                        .data = state};
    for (int n = 0; n < state->system.count; n++) {
        /* The throat of a lone, static hole. In company it shrinks as the hole gains mass; the
         * gain from spin moves it much less. */
        const punc_body *body = &state->system.bodies[n];
        const double gain = punc_puncture_mass(&state->system, n, 0) / body->mass;
        slice.horizon_radius[n] = sqrt(punc_attraction(body, body)) / (2 * gain);
    }
    return slice;
}
