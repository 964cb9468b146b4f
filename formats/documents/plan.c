#include "formats/documents/plan.h"

#include "formats/documents/forecast.h"
#include "formats/documents/solution_id.h"
#include "formats/documents/warnings.h"
#include "formats/json/json_build.h"

const char *const plan_qualities[] = {"draft", "standard", "high", NULL};

static json_t *holes_of(const punc_summary *summary, const punc_plan *plan)
{
    json_t *holes = json_array();
    for (int n = 0; n < plan->hole_count; n++) {
        const punc_planned_hole *hole = &plan->holes[n];
        holes = document_append(
            holes, json_pack("{so sf sf sf si}", "position",
                             document_numbers(3, summary->holes[n].position), "horizon_radius",
                             hole->horizon_radius, "settled_radius", hole->settled_radius,
                             "finest_spacing", hole->finest_spacing, "levels", hole->level_count));
    }
    return holes;
}

static json_t *boxes_of(const punc_summary *summary, const punc_plan *plan, int level)
{
    if (level < plan->fixed_level_count) {
        return json_pack("[{sn s[fff] sf}]", "hole", "center", 0.0, 0.0, 0.0, "half_width",
                         plan->levels[level].half_width);
    }
    json_t *boxes = json_array();
    for (int n = 0; n < plan->hole_count; n++) {
        if (level < plan->holes[n].level_count) {
            boxes =
                document_append(boxes, json_pack("{si so sf}", "hole", n, "center",
                                                 document_numbers(3, summary->holes[n].position),
                                                 "half_width", plan->holes[n].half_widths[level]));
        }
    }
    return boxes;
}

static json_t *levels_of(const punc_summary *summary, const punc_plan *plan)
{
    json_t *levels = json_array();
    for (int level = 0; level < plan->level_count; level++) {
        const punc_mesh_level *own = &plan->levels[level];
        levels = document_append(
            levels, json_pack("{sf sf sf so}", "spacing", own->spacing, "time_step", own->time_step,
                              "points", own->points, "boxes", boxes_of(summary, plan, level)));
    }
    return levels;
}

static json_t *symmetries_of(const punc_plan *plan)
{
    static const char *const names[] = {"mirror_x", "mirror_y", "mirror_z", "half_turn_z"};
    json_t *symmetries = json_array();
    for (int i = 0; i < PUNC_SYMMETRY_COUNT; i++) {
        const punc_parity *parity = &plan->symmetries[i];
        if (parity->sign) {
            symmetries = document_append(symmetries, json_pack("{ss sb sb}", "name", names[i],
                                                               "reverses_charge", parity->sign < 0,
                                                               "swaps_holes", parity->swaps_holes));
        }
    }
    return symmetries;
}

json_t *plan_document(const punc_solution *solution, const punc_plan *plan)
{
    static const char *const courses[] = {"lone_hole", "inspiral",   "eccentric_inspiral",
                                          "plunge",    "scattering", "many_holes"};
    const punc_summary *summary = punc_solution_summary(solution);
    const punc_mesh_level *wave = &plan->levels[plan->wave_level];
    char id[SOLUTION_ID_SIZE];
    solution_id_of(solution, id);
    /* clang-format off */
    return json_pack("{ss ss sf so ss sf sf so so s{si sf sf} so sf sf so s{sf sf sf} so}",
        "solution", id,
        "quality", plan_qualities[plan->quality],
        "throat", plan->throat,
        "forecast", forecast_document(solution),
        "course", courses[plan->course],
        "duration", plan->duration,
        "end_time", plan->end_time,
        "holes", holes_of(summary, plan),
        "levels", levels_of(summary, plan),
        "wave_zone", "level", plan->wave_level, "spacing", wave->spacing,
            "half_width", wave->half_width,
        "extraction_radii", document_numbers(PUNC_EXTRACTION_COUNT, plan->extraction_radii),
        "outer_boundary", plan->levels[0].half_width,
        "shift_damping", plan->shift_damping,
        "symmetries", symmetries_of(plan),
        "cost", "points", plan->points, "memory_bytes", plan->memory_bytes,
            "point_updates", plan->point_updates,
        "warnings", warnings_of_solution(solution));
    /* clang-format on */
}
