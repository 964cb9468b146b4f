#include "formats/run_files/inline_binary.h"

#include <math.h>

#define USUAL_TOLERANCE 1e-8

const char *const side_names[2] = {"plus", "minus"};

/* swap_xz is a mirror, and so reverses a spin. */
static punc_solved_hole swapped(punc_solved_hole hole)
{
    const punc_solved_hole own = hole;
    for (int i = 0; i < 3; i++) {
        hole.momentum[i] = own.momentum[2 - i];
        hole.spin[i] = -own.spin[2 - i];
    }
    return hole;
}

bool inline_binary_of(const planned_run *run, inline_binary *binary)
{
    const punc_summary *summary = run->summary;
    const bool lone = summary->hole_count == 1;
    const double *a = summary->holes[0].position, *b = summary->holes[!lone].position;
    const int axis = a[2] == b[2] ? 0 : 2;
    if (summary->hole_count > 2 || a[1] != b[1] || a[2 - axis] != b[2 - axis]) {
        return false;
    }
    const double tolerance = summary->request.tolerance;
    *binary = (inline_binary){.swap_xz = axis == 2,
                              .half_separation = lone ? summary->request.holes[0].mass
                                                      : fabs(a[axis] - b[axis]) / 2,
                              .tolerance = tolerance > 0 ? tolerance : USUAL_TOLERANCE,
                              .first = a[axis] < b[axis]};
    for (int i = 0; i < 3; i++) {
        binary->offset[i] = (a[i] + b[i]) / 2;
    }
    binary->offset[0] -= lone ? binary->half_separation : 0;
    for (int side = 0; side < summary->hole_count; side++) {
        const punc_solved_hole *hole = &summary->holes[side ^ binary->first];
        binary->sides[side] = binary->swap_xz ? swapped(*hole) : *hole;
    }
    return true;
}

inline_binary inline_binary_or_keys(const planned_run *run)
{
    inline_binary binary;
    if (!inline_binary_of(run, &binary)) {
        binary = (inline_binary){.half_separation = 1, .tolerance = USUAL_TOLERANCE};
    } else if (run->summary->request.kind == PUNC_PUNCTURES && run->plan->throat == 0) {
        return binary;
    }
    binary.sides[0].bare_mass = binary.sides[1].bare_mass = 0;
    fputs("# This code's parameters cannot describe the data, so their masses are 0.\n", run->out);
    run_ask_for_keys(run);
    return binary;
}
