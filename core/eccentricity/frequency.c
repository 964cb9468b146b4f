/* The frequency is the angle between the lines that join the holes at two times, over the time
 * between them. That needs no orbital plane, and no origin or axes. */
#include "eccentricity/frequency.h"

#include "base/error.h"

#include <stdio.h>

enum { COLUMNS = 7 };

#define TURN (2 * M_PI)
#define GAUGE_TIME 100.0 /* until then the coordinates are still settling */
#define ARC (TURN / 32)
#define WIDEST_STEP (TURN / 6)
#define DEFAULT_ORBITS 4.0
#define FEWEST_ORBITS 1.25 /* about one radial period */

typedef struct moment {
    double time;
    double apart[3];
    double first[3]; /* the position of the track's first hole */
} moment;

static moment moment_at(const punc_track *track, const punc_tracked_binary *binary, size_t index)
{
    const double *row = track->rows + COLUMNS * index;
    moment found = {.time = row[0] / binary->total_mass};
    for (int i = 0; i < 3; i++) {
        found.first[i] = row[1 + i] / binary->total_mass;
        found.apart[i] = (row[1 + i] - row[4 + i]) / binary->total_mass;
    }
    return found;
}

static double angle_between(const moment *a, const moment *b)
{
    double axis[3];
    punc_cross(a->apart, b->apart, axis);
    return atan2(punc_norm(axis), punc_dot(a->apart, b->apart));
}

static punc_status check_rows(const punc_track *track, punc_error *error)
{
    if (track->count < 2) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "it is too short, with %zu row%s; evolve two or three orbits",
                         track->count, track->count == 1 ? "" : "s");
    }
    for (size_t i = 0; i < track->count; i++) {
        const double *row = track->rows + COLUMNS * i;
        if (!isfinite(row[0]) || (i && row[0] <= row[-COLUMNS])) {
            return PUNC_FAIL(error, PUNC_INVALID, "track", "the time does not rise at row %zu", i);
        }
    }
    if (track->from < 0 || track->to <= fmax(track->from, 0)) {
        return PUNC_FAIL(error, PUNC_INVALID, track->from < 0 ? "from" : "to",
                         "give times with 0 <= from < to");
    }
    return PUNC_OK;
}

/* A track that starts late has had time to change its separation. */
static punc_status check_separation(const punc_track *track, const punc_tracked_binary *binary,
                                    punc_error *error)
{
    const moment start = moment_at(track, binary, 0);
    const double found = punc_norm(start.apart), unit = binary->total_mass;
    const double allowed = fmin(0.01 + 0.002 * fabs(start.time), 0.5) * binary->separation;
    if (!(fabs(found - binary->separation) <= allowed)) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "its holes are %.5g apart at t = %.5g, and the request's start %.5g "
                         "apart" PUNC_ANOTHER_BINARY,
                         found * unit, start.time * unit, binary->separation * unit);
    }
    return PUNC_OK;
}

/* ---- The window ---- */

/* The ends of the arcs. */
typedef struct knots {
    int count;
    bool plunged;
    size_t rows[PUNC_MAX_FIT_POINTS + 1];
} knots;

static punc_status check_step(const moment *before, const moment *now,
                              const punc_tracked_binary *binary, punc_error *error)
{
    const double unit = binary->total_mass;
    if (!(punc_norm(now->apart) < 1e30 && punc_norm(now->first) < 1e30)) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "a position is not finite at t = %.6g; end the fit before that with `to`",
                         now->time * unit);
    }
    if ((now->time - before->time) * binary->frequency > WIDEST_STEP) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "it has no rows between t = %.6g and %.6g, and the fit needs one every "
                         "%.3g; add the missing file, or leave the gap out with `from` or `to`",
                         before->time * unit, now->time * unit,
                         WIDEST_STEP / binary->frequency * unit);
    }
    return PUNC_OK;
}

/* Unless told otherwise, stops after a few orbits or well before the plunge. */
static punc_status choose_knots(const punc_track *track, const punc_tracked_binary *binary,
                                knots *chosen, punc_error *error)
{
    const bool automatic = isnan(track->to);
    const double from = isnan(track->from) ? GAUGE_TIME : track->from / binary->total_mass;
    const double closest = fmin(6.5, 0.7 * binary->separation) * (automatic ? 1 : 0.7);
    double angle = 0;
    moment knot = {0}, before = {0};
    for (size_t i = 0; i < track->count && chosen->count <= PUNC_MAX_FIT_POINTS; i++) {
        const moment now = moment_at(track, binary, i);
        if (now.time < from) {
            continue;
        }
        chosen->plunged = punc_norm(now.apart) < closest;
        if (chosen->plunged || now.time > track->to / binary->total_mass ||
            (automatic && angle >= DEFAULT_ORBITS * TURN)) {
            break;
        }
        const punc_status status = check_step(chosen->count ? &before : &now, &now, binary, error);
        if (status) {
            return status;
        }
        const double arc = chosen->count ? angle_between(&knot, &now) : 0;
        if (!chosen->count || arc >= ARC) {
            chosen->rows[chosen->count++] = i;
            angle += arc;
            knot = now;
        }
        before = now;
    }
    return PUNC_OK;
}

static void measure_arcs(const punc_track *track, const punc_tracked_binary *binary,
                         const knots *chosen, punc_frequencies *points)
{
    points->count = 0;
    points->angle = 0;
    for (int k = 0; k + 1 < chosen->count; k++) {
        const moment start = moment_at(track, binary, chosen->rows[k]);
        const moment end = moment_at(track, binary, chosen->rows[k + 1]);
        const double arc = angle_between(&start, &end);
        points->from = k ? points->from : start.time;
        points->to = end.time;
        points->time[k] = (start.time + end.time) / 2;
        points->phase[k] = points->angle + arc / 2;
        points->frequency[k] = arc / (end.time - start.time);
        points->angle += arc;
        points->count++;
    }
}

static double angle_swept(const punc_track *track, const punc_tracked_binary *binary,
                          const knots *chosen)
{
    double angle = 0;
    for (int k = 0; k + 1 < chosen->count; k++) {
        const moment start = moment_at(track, binary, chosen->rows[k]);
        const moment end = moment_at(track, binary, chosen->rows[k + 1]);
        angle += angle_between(&start, &end);
    }
    return angle;
}

/* The latest round time before `from` at which a fit would be long enough, or NaN. */
static double earlier_start(const punc_track *track, const punc_tracked_binary *binary, double from)
{
    enum { TRIES = 20 };
    const double unit = pow(10, floor(log10(from / TRIES) + 1e-3));
    punc_track longer = *track;
    for (int k = TRIES - 1; k >= 0 && unit > 0; k--) {
        knots chosen = {0};
        punc_error error;
        longer.from = unit * rint(from * k / TRIES / unit);
        if (choose_knots(&longer, binary, &chosen, &error) == PUNC_OK &&
            angle_swept(track, binary, &chosen) >= FEWEST_ORBITS * TURN) {
            return longer.from;
        }
    }
    return NAN;
}

static punc_status check_length(const punc_track *track, const punc_tracked_binary *binary,
                                const knots *chosen, const punc_frequencies *points,
                                punc_error *error)
{
    if (points->angle >= FEWEST_ORBITS * TURN) {
        return PUNC_OK;
    }
    const double from = isnan(track->from) ? GAUGE_TIME * binary->total_mass : track->from;
    const double period = TURN / binary->frequency * binary->total_mass;
    const double end = fmin(track->to, track->rows[COLUMNS * (track->count - 1)]);
    const double earlier = earlier_start(track, binary, fmin(from, end));
    char other[80] = "";
    if (!isnan(earlier)) {
        snprintf(other, sizeof other, "set `from` to %.6g, where the gauge is less settled, or ",
                 earlier);
    }
    if (end <= from) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "it is too short: it is read up to t = %.5g, and the fit starts only at "
                         "%.5g; %sgo on to about t = %.0f",
                         end, from, other, from + 2 * period);
    }
    if (chosen->plunged) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "it is too short: the holes plunge %.2f orbits after t = %.5g, and the "
                         "fit needs %g; %sstart them farther apart",
                         points->angle / TURN, from, FEWEST_ORBITS, other);
    }
    return PUNC_FAIL(error, PUNC_INVALID, "track",
                     "it is too short: it has %.2f orbits between t = %.5g and %.5g, and the fit "
                     "needs %g; %sgo on to about t = %.0f, for two orbits",
                     points->angle / TURN, from, end, FEWEST_ORBITS, other, from + 2 * period);
}

/* ---- Is it this binary? ---- */

static punc_status check_direction(const punc_track *track, const punc_tracked_binary *binary,
                                   const knots *chosen, punc_error *error)
{
    const moment start = moment_at(track, binary, chosen->rows[0]);
    const moment next = moment_at(track, binary, chosen->rows[1]);
    double axis[3];
    punc_cross(start.apart, next.apart, axis);
    if (punc_dot(axis, binary->frame.axes[2]) < -0.5 * punc_norm(axis)) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "its holes go round the other way from the request's; it is of another "
                         "binary, or in mirrored axes");
    }
    return PUNC_OK;
}

/* Each hole's share of the relative motion is the other's share of the mass. Comparing velocities
 * with their means leaves out a drift of the whole binary. The holes may come in either order. */
static punc_status check_masses(const punc_track *track, const punc_tracked_binary *binary,
                                const knots *chosen, punc_error *error)
{
    double own[3] = {0}, relative[3] = {0}, product = 0, square = 0;
    const int count = chosen->count - 1;
    for (int k = 0; k < count; k++) {
        const moment a = moment_at(track, binary, chosen->rows[k]);
        const moment b = moment_at(track, binary, chosen->rows[k + 1]);
        for (int i = 0; i < 3; i++) {
            const double u = (b.first[i] - a.first[i]) / (b.time - a.time);
            const double v = (b.apart[i] - a.apart[i]) / (b.time - a.time);
            own[i] += u;
            relative[i] += v;
            product += u * v;
            square += v * v;
        }
    }
    const double share = (product - punc_dot(own, relative) / count) /
                         (square - punc_dot(relative, relative) / count);
    const double found = fmin(share, 1 - share);
    const double expected = fmin(binary->masses[0], binary->masses[1]);
    /* The shift's damping moves the share by 0.02 in a real run at mass ratio 3. */
    if (!(fabs(found - expected) < 0.05)) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "its holes move as if their mass ratio were %.3g, and the request's is "
                         "%.3g; it is of another binary",
                         (1 - found) / found, (1 - expected) / expected);
    }
    return PUNC_OK;
}

punc_status punc_measure_frequencies(const punc_track *track, const punc_tracked_binary *binary,
                                     punc_frequencies *points, punc_error *error)
{
    knots chosen = {0};
    punc_status status = check_rows(track, error);
    status = status ? status : check_separation(track, binary, error);
    status = status ? status : choose_knots(track, binary, &chosen, error);
    if (status) {
        return status;
    }
    measure_arcs(track, binary, &chosen, points);
    status = check_length(track, binary, &chosen, points, error);
    status = status ? status : check_direction(track, binary, &chosen, error);
    return status ? status : check_masses(track, binary, &chosen, error);
}
