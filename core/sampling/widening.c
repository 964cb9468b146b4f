#include "sampling/widening.h"

#include "base/error.h"
#include "base/tensor.h"

#define MAX_THROAT 1.0

/* ln(x / y), and its first two derivatives by y^2. */
typedef struct profile {
    double value, slope, bend;
} profile;

static profile profile_at(const punc_throat *throat, double square)
{
    const double range = 1 / (throat->reach * throat->reach);
    const double z = square * range;
    const double inverse = 1 / (throat->mass * throat->mass + square);
    const double edge = 1 / (1 - z);
    const double value =
        -throat->depth * throat->mass * throat->mass * inverse * exp(-4 * z * z * edge);
    const double rate = -inverse - 4 * range * (edge * edge - 1);
    const double rate_slope = inverse * inverse - 8 * range * range * edge * edge * edge;
    return (profile){value, value * rate, value * (rate * rate + rate_slope)};
}

punc_status punc_widening_of(const punc_solution *solution, double throat, punc_widening *widening,
                             punc_error *error)
{
    widening->count = 0;
    if (!(throat >= 0 && throat <= MAX_THROAT)) {
        return PUNC_FAIL(error, PUNC_INVALID, "throat",
                         "%g is out of range; give the horizons' radius over their masses, up to "
                         "%g, or 0 to leave them. 0.25 is usual",
                         throat, MAX_THROAT);
    }
    const punc_slice slice = solution->data.kind->slice(&solution->data);
    for (int n = 0; n < slice.system.count && throat > 0; n++) {
        const double *center = slice.system.bodies[n].position;
        const double mass = solution->summary.holes[n].puncture_mass / solution->unit;
        const double radius = throat * mass;
        punc_throat made = {{center[0], center[1], center[2]}, 1, mass, INFINITY};
        if (slice.horizon_radius[n] >= radius) {
            continue;
        }
        if (!(slice.horizon_radius[n] > 0)) {
            return PUNC_FAIL(error, PUNC_INVALID, "throat",
                             "hole %d is extremal, so its throat has no end to widen; leave it out",
                             n);
        }
        for (int k = 0; k < slice.system.count; k++) {
            const double half = punc_distance(center, slice.system.bodies[k].position) / 2;
            made.reach = k == n ? made.reach : fmin(made.reach, half);
        }
        if (!(radius <= made.reach / 2)) {
            return PUNC_FAIL(error, PUNC_INVALID, "throat",
                             "%g leaves hole %d no room beside its neighbour; keep it below %.3g",
                             throat, n, made.reach / (2 * mass));
        }
        made.depth =
            log(slice.horizon_radius[n] / radius) / profile_at(&made, radius * radius).value;
        widening->throats[widening->count++] = made;
    }
    return PUNC_OK;
}

/* The throat that a point lies in, or NULL. Sets the offset from it. */
static const punc_throat *throat_at(const punc_widening *widening, const double point[3],
                                    double offset[3])
{
    for (int n = 0; n < widening->count; n++) {
        const punc_throat *throat = &widening->throats[n];
        punc_subtract(point, throat->center, offset);
        if (punc_norm(offset) < 0.999 * throat->reach) { /* g underflows before that */
            return throat;
        }
    }
    return NULL;
}

static void narrow(const punc_widening *widening, double point[3])
{
    double y[3];
    const punc_throat *throat = throat_at(widening, point, y);
    const double factor = throat ? exp(profile_at(throat, punc_dot(y, y)).value) : 1;
    for (int i = 0; i < 3 && throat; i++) {
        point[i] = throat->center[i] + factor * y[i];
    }
}

void punc_narrow_points(const punc_widening *widening, const punc_vectors *points,
                        punc_vectors *narrowed)
{
    for (int p = 0; p < PUNC_BATCH; p++) {
        double point[3] = {points->x[0][p], points->x[1][p], points->x[2][p]};
        narrow(widening, point);
        for (int i = 0; i < 3; i++) {
            narrowed->x[i][p] = point[i];
        }
    }
}

/* The Jacobian and its inverse are both of the form scale (delta_ij + radial y_i y_j). */
typedef struct stretch {
    const double *y;
    double scale, radial;
} stretch;

static void stretch_vector(stretch by, double v[3])
{
    const double along = by.radial * punc_dot(by.y, v);
    for (int i = 0; i < 3; i++) {
        v[i] = by.scale * (v[i] + along * by.y[i]);
    }
}

static void transform_vector(stretch by, punc_batch *field, int p)
{
    double v[3] = {field[0][p], field[1][p], field[2][p]};
    stretch_vector(by, v);
    for (int i = 0; i < 3; i++) {
        field[i][p] = v[i];
    }
}

static void transform_tensor(stretch by, punc_batch *field, int p)
{
    double t[6];
    double applied[3];
    for (int s = 0; s < 6; s++) {
        t[s] = field[s][p];
    }
    punc_tensor_apply(t, by.y, applied);
    const double both = by.radial * punc_dot(by.y, applied);
    for (int s = 0; s < 6; s++) {
        const int i = punc_row(s);
        const int j = punc_column(s);
        const double added = by.y[i] * applied[j] + by.y[j] * applied[i] + both * by.y[i] * by.y[j];
        field[s][p] = by.scale * by.scale * (t[s] + by.radial * added);
    }
}

/* (17), given the new conformal metric. `weight` is det(dx / dy)^(2/3). */
static void transform_connection(profile f, stretch inverse, double weight, punc_batch *values,
                                 int p)
{
    const double *y = inverse.y;
    const double square = punc_dot(y, y);
    double metric[6];
    double raised[6];
    double up[3];
    double sum[3];
    for (int s = 0; s < 6; s++) {
        metric[s] = values[PUNC_GTXX + s][p];
    }
    punc_tensor_invert(metric, raised);
    punc_tensor_apply(raised, y, up);
    const double radial = 2 * f.slope * (raised[0] + raised[3] + raised[5]) +
                          4 * (f.slope * f.slope + f.bend) * punc_dot(y, up);
    const double swell = 6 * f.slope + 4 * (f.slope + f.bend * square) / (1 + 2 * f.slope * square);
    for (int i = 0; i < 3; i++) {
        sum[i] = weight * values[PUNC_GTX + i][p] +
                 (4 * f.slope * up[i] + radial * y[i]) / inverse.scale;
    }
    stretch_vector(inverse, sum);
    for (int i = 0; i < 3; i++) {
        values[PUNC_GTX + i][p] = sum[i] + swell / 3 * up[i];
    }
}

static void transform(const punc_throat *throat, const double y[3], punc_batch *values, int p)
{
    const profile f = profile_at(throat, punc_dot(y, y));
    const double factor = exp(f.value);
    const double elongation = 1 + 2 * f.slope * punc_dot(y, y);
    const double mean = factor * cbrt(elongation); /* det(dx / dy)^(1/3) */
    const stretch jacobian = {y, factor, 2 * f.slope};
    const stretch conformal = {y, factor / mean, 2 * f.slope};
    const stretch inverse = {y, 1 / factor, -2 * f.slope / elongation};
    values[PUNC_PSI][p] *= sqrt(mean);
    values[PUNC_W][p] /= mean;
    values[PUNC_CHI][p] /= mean * mean;
    transform_tensor(jacobian, values + PUNC_GXX, p);
    transform_tensor(jacobian, values + PUNC_KXX, p);
    transform_tensor(conformal, values + PUNC_GTXX, p);
    transform_tensor(conformal, values + PUNC_ATXX, p);
    transform_vector(inverse, values + PUNC_BETAX, p);
    transform_vector(inverse, values + PUNC_EX, p);
    transform_vector(inverse, values + PUNC_BX, p);
    transform_vector(jacobian, values + PUNC_AX, p);
    transform_connection(f, inverse, mean * mean, values, p);
}

void punc_widen_fields(const punc_widening *widening, const punc_vectors *points,
                       punc_batch values[PUNC_FIELD_COUNT])
{
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double point[3] = {points->x[0][p], points->x[1][p], points->x[2][p]};
        double offset[3];
        const punc_throat *throat = throat_at(widening, point, offset);
        if (throat) {
            transform(throat, offset, values, p);
        }
    }
}

/* Whether the point center + radius direction, in the new coordinates, is inside a surface. */
static bool is_inside(const punc_widening *widening, const punc_shape *shape,
                      const double center[3], const double direction[3], double radius)
{
    double point[3];
    for (int i = 0; i < 3; i++) {
        point[i] = center[i] + radius * direction[i];
    }
    narrow(widening, point);
    punc_subtract(point, center, point);
    const double distance = punc_norm(point);
    for (int i = 0; i < 3; i++) {
        point[i] /= distance;
    }
    return !(distance >= punc_shape_radius(shape, point));
}

double punc_widened_radius(const punc_widening *widening, const punc_shape *shape,
                           const double center[3], const double direction[3])
{
    double high = punc_shape_radius(shape, direction);
    double low = 0;
    if (!widening->count) {
        return high;
    }
    for (int step = 0; step < 64 && is_inside(widening, shape, center, direction, high); step++) {
        low = high;
        high *= 2;
    }
    for (int step = 0; step < 48; step++) {
        const double middle = (low + high) / 2;
        *(is_inside(widening, shape, center, direction, middle) ? &low : &high) = middle;
    }
    return (low + high) / 2;
}
