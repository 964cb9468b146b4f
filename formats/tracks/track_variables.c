#include "formats/tracks/track_variables.h"

#include <stdlib.h>

enum { TIME_AXIS = 3 };

static bool value_at(const track_series *variable, double time, double *value)
{
    const size_t index = track_series_find(variable, time);
    const bool found = index < variable->count && variable->points[index].time == time;
    *value = found ? variable->points[index].position[0] : 0;
    return found;
}

/* The slots that track nothing hold zeros. */
static bool is_in_use(const track_series axes[4])
{
    bool used = false;
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < axes[axis].count && !used; i++) {
            used = axes[axis].points[i].position[0] != 0;
        }
    }
    return used;
}

static bool combine_slot(const track_series axes[4], int slot, unsigned file, track_series *hole,
                         problem_report *problem)
{
    for (int axis = 0; axis < 3; axis++) {
        if (axes[axis].count == 0) {
            return PROBLEM_IN_FIELD(problem, "track", "add the file of pt_loc_%c[%d]", "xyz"[axis],
                                    slot);
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < axes->count; i++) {
        track_point point = axes->points[i];
        double moved = 0;
        value_at(&axes[TIME_AXIS], point.time, &moved);
        if (value_at(&axes[1], point.time, &point.position[1]) &&
            value_at(&axes[2], point.time, &point.position[2])) {
            point.time = moved > 0 ? moved : point.time;
            point.file = file;
            ok = track_series_append(hole, &point, problem);
        }
    }
    return ok &&
           (hole->count > 0 ||
            PROBLEM_IN_FIELD(problem, "track",
                             "the files of pt_loc_x[%d], y and z have no time in common; give "
                             "all three for each part of the run",
                             slot));
}

bool track_variables_combine(const track_part *parts, size_t count, track_part *whole,
                             problem_report *problem)
{
    track_series slots[TRACK_SLOTS][4] = {0};
    bool ok = true;
    for (const track_part *part = parts; part < parts + count; part++) {
        const track_variable *variable = &part->variable;
        for (size_t i = 0; ok && variable->given && i < part->holes->count; i++) {
            ok = track_series_restart(&slots[variable->slot][variable->axis],
                                      &part->holes->points[i], problem);
        }
    }
    for (int slot = 0, used = 0; slot < TRACK_SLOTS; slot++) {
        if (ok && is_in_use(slots[slot])) {
            ok = used < 2
                     ? combine_slot(slots[slot], slot, whole->file, &whole->holes[used++], problem)
                     : PROBLEM_IN_FIELD(problem, "track",
                                        "these files track more than two objects; give those of "
                                        "the two holes");
        }
        for (int axis = 0; axis < 4; axis++) {
            free(slots[slot][axis].points);
        }
    }
    return ok;
}
