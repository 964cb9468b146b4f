#include "support/disguise.h"

#include "base/tensor.h"

/* columns[i] is the image of the i-th axis. */
typedef struct linear_map {
    double columns[3][3];
} linear_map;

static void pull_back_tensor(const linear_map *map, const double tensor[6], double out[6])
{
    for (int s = 0; s < 6; s++) {
        out[s] =
            punc_tensor_product(tensor, map->columns[punc_row(s)], map->columns[punc_column(s)]);
    }
}

/* Cramer's rule. */
static double pull_back_vector(const linear_map *map, const double vector[3], int i)
{
    double face[3];
    punc_cross(map->columns[(i + 1) % 3], map->columns[(i + 2) % 3], face);
    return punc_dot(vector, face) / punc_dot(map->columns[i], face);
}

static void alter(const disguise *changes, const linear_map *map, double x, punc_slice_point *point)
{
    const punc_slice_point old = *point;
    pull_back_tensor(map, old.metric, point->metric);
    pull_back_tensor(map, old.curvature, point->curvature);
    for (int k = 0; k < 3; k++) {
        double slope[6] = {0};
        for (int i = 0; i < 18; i++) {
            slope[i % 6] += map->columns[k][i / 6] * old.metric_gradient[i / 6][i % 6];
        }
        pull_back_tensor(map, slope, point->metric_gradient[k]);
        const double electric =
            (1 + changes->field_tilt * x) * pull_back_vector(map, old.electric, k);
        const double magnetic =
            (1 + changes->field_tilt * x) * pull_back_vector(map, old.magnetic, k);
        const double angle = changes->duality_angle;
        point->electric[k] = cos(angle) * electric - sin(angle) * magnetic;
        point->magnetic[k] = sin(angle) * electric + cos(angle) * magnetic;
    }
    for (int s = 0; s < 6; s++) {
        point->curvature[s] *= 1 + changes->curvature_excess;
    }
}

static punc_status evaluate(const punc_slice *slice, const double origin[3], size_t count,
                            const double *offsets, punc_slice_point *points, punc_error *error)
{
    const disguise *changes = slice->data;
    linear_map map;
    for (int i = 0; i < 9; i++) {
        map.columns[i / 3][i % 3] = (i / 3 == i % 3) + changes->strain[i % 3][i / 3];
    }
    punc_status status = PUNC_OK;
    for (size_t p = 0; !status && p < count; p++) {
        const double *offset = offsets + 3 * p;
        double moved[3];
        for (int i = 0; i < 3; i++) {
            moved[i] = offset[i] + punc_dot(changes->strain[i], offset) +
                       punc_dot(changes->strain[i], origin) + changes->displacement[i];
        }
        status =
            changes->original.evaluate(&changes->original, origin, 1, moved, &points[p], error);
        alter(changes, &map, origin[0] + offset[0], &points[p]);
    }
    if (changes->evaluations) {
        *changes->evaluations += count;
    }
    return status;
}

punc_slice disguised_slice(const disguise *changes)
{
    punc_slice slice = changes->original;
    slice.evaluate = evaluate;
    slice.data = changes;
    return slice;
}

punc_body tilted_hole(double spin, double charge)
{
    return (punc_body){
        .mass = 1, .charge = charge, .spin = {spin * 2 / 7, -spin * 3 / 7, spin * 6 / 7}};
}
