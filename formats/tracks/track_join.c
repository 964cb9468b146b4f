#include "formats/tracks/track_join.h"

#include <math.h>
#include <string.h>

/* As fractions of how far a hole has ranged, which is less than twice the separation. */
#define SAME_HOLE 0.25
#define SAME_RUN 0.1

enum { EITHER_HOLE = -1 };

static double distance_from(const joined_hole *hole, const track_point *point)
{
    const track_point there = track_series_at(&hole->series, point->time);
    return track_distance(&there, point);
}

static joined_hole *hole_near(joined_hole holes[2], const track_point *point)
{
    if (holes[0].series.count == 0) {
        return holes;
    }
    const double bound =
        holes[1].series.count ? distance_from(&holes[1], point) : SAME_HOLE * holes[0].range;
    return distance_from(&holes[0], point) <= bound ? &holes[0] : &holes[1];
}

/* A restart takes up where the run was. A file that starts the run again must stay with it. */
static bool check_same_run(const joined_hole *hole, const track_series *file,
                           problem_report *problem)
{
    const track_series *known = &hole->series;
    if (known->count == 0) {
        return true;
    }
    const double end = known->points[known->count - 1].time;
    const size_t compared = file->points->time > known->points->time ? 1 : file->count;
    for (size_t i = 0; i < compared && file->points[i].time <= end; i++) {
        if (distance_from(hole, &file->points[i]) > SAME_RUN * hole->range) {
            return PROBLEM(problem, PROBLEM_INVALID, 0, NULL,
                           "at t = %.6g this puts a hole far from where another file does; give "
                           "the files of one run",
                           file->points[i].time);
        }
    }
    return true;
}

/* The range is taken from two pairs of points, so that no one wild row can stretch it. */
static bool extend(joined_hole *hole, const track_point *point, problem_report *problem)
{
    track_series *series = &hole->series;
    if (!track_series_restart(series, point, problem)) {
        return false;
    }
    const track_point *start = series->points, *end = start + series->count - 1;
    const double other = series->count > 3 ? track_distance(start + 1, end - 1) : 0;
    hole->range = fmax(hole->range, fmin(track_distance(start, end), other));
    return true;
}

/* Files of single holes may have been put end to end, so each restart finds its hole anew. */
static bool join_series(joined_hole holes[2], const track_series *file, int known,
                        problem_report *problem)
{
    joined_hole *hole = known == EITHER_HOLE ? hole_near(holes, file->points) : &holes[known];
    bool ok = check_same_run(hole, file, problem);
    for (size_t i = 0; i < file->count && ok; i++) {
        const track_point *point = &file->points[i];
        if (known == EITHER_HOLE && i && point->time < point[-1].time) {
            hole = hole_near(holes, point);
        }
        ok = extend(hole, point, problem);
    }
    return ok;
}

/* A common horizon is first found between two holes that have come close. */
static bool is_remnant(const joined_hole holes[2], const track_point *point)
{
    if (holes[1].series.count == 0) {
        return false;
    }
    const track_point one = track_series_at(&holes[0].series, point->time);
    const track_point other = track_series_at(&holes[1].series, point->time);
    const double apart = track_distance(&one, &other);
    return apart < 0.5 * track_distance(holes[0].series.points, holes[1].series.points) &&
           fmax(track_distance(&one, point), track_distance(&other, point)) < 0.9 * apart;
}

bool track_join(joined_hole holes[2], const track_part *part, problem_report *problem)
{
    if (part->holes[1].count == 0) {
        return is_remnant(holes, part->holes->points) ||
               join_series(holes, &part->holes[0], EITHER_HOLE, problem);
    }
    return join_series(holes, &part->holes[0], 0, problem) &&
           join_series(holes, &part->holes[1], 1, problem);
}

/* Whether the series has a point at `time`, or one on each side with no gap between them. */
static bool covers(const track_series *series, double time)
{
    const size_t next = track_series_find(series, time);
    if (next == series->count || next == 0) {
        return next < series->count && series->points->time == time;
    }
    const track_point *after = &series->points[next];
    const double earlier = next > 1 ? after[-1].time - after[-2].time : INFINITY;
    const double later = next + 1 < series->count ? after[1].time - after->time : INFINITY;
    return after->time == time || after->time - after[-1].time < 2.5 * fmin(earlier, later);
}

size_t track_pair_up(const joined_hole holes[2], double *rows)
{
    const track_series *first = &holes[0].series, *second = &holes[1].series;
    size_t count = 0;
    for (const track_point *point = first->points; point < first->points + first->count; point++) {
        if (covers(second, point->time)) {
            const track_point other = track_series_at(second, point->time);
            double *row = rows + 7 * count++;
            row[0] = point->time;
            memcpy(row + 1, point->position, sizeof point->position);
            memcpy(row + 4, other.position, sizeof other.position);
        }
    }
    return count;
}
