/* The grid starts at the origin. Its centre is its middle, or lies on the face that is a mirror.
 * This follows GRChombo's ChomboParameters.hpp and GRTeclyn's BaseParameterChecker.hpp. */
#include "formats/parameter_files/grid_center.h"

#include "formats/parameter_files/assignments.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define SPACES " \t"

typedef struct grid_axis {
    double extent;
    bool mirrors[2]; /* the low face, and the high one */
} grid_axis;

/* Which of a setting's three values are among `words`, such as " 1 true ". All are `unset` if the
 * file lacks the setting. */
static bool read_flags(const char *text, const char *name, const char *words, bool unset,
                       bool flags[3])
{
    const assignment entry = assignment_named(text, "", name);
    const char *at = entry.value;
    for (int axis = 0; axis < 3; axis++) {
        at += strspn(at, SPACES "\"");
        const size_t length = strcspn(at, SPACES "\"");
        if (entry.line && (length == 0 || strcspn(at, ",;.?") < length)) {
            return false;
        }
        char word[sizeof entry.value + 2];
        snprintf(word, sizeof word, " %.*s ", (int)length, at);
        flags[axis] = entry.line ? strcasestr(words, word) != NULL : unset;
        at += length;
    }
    return true;
}

/* A periodic direction has no faces, and GRChombo's are periodic unless it is told otherwise. */
static bool read_mirrors(const char *text, dialect code, grid_axis axes[3])
{
    static const char *const names[2][3] = {
        {"lo_boundary", "hi_boundary", "isPeriodic"},
        {"boundary.lo_condition", "boundary.hi_condition", "geometry.is_periodic"}};
    const bool teclyn = code == TECLYN_APPROXIMATE;
    bool periodic[3] = {false}, reflective[3] = {false};
    bool ok = read_flags(text, names[teclyn][2], " 1 true t ", !teclyn, periodic);
    for (int face = 0; ok && face < 2; face++) {
        ok = read_flags(text, names[teclyn][face], " 2 REFLECTIVE_BC ", false, reflective);
        for (int axis = 0; axis < 3; axis++) {
            axes[axis].mirrors[face] = reflective[axis] && !periodic[axis];
        }
    }
    return ok;
}

/* 0 if the file lacks the setting, and NaN if it is not one positive number. */
static double size_named(const char *text, const char *name)
{
    const assignment entry = assignment_named(text, "", name);
    double values[4];
    if (!entry.line) {
        return 0;
    }
    return assignment_numbers(entry.value, values) == 1 && *values > 0 ? *values : NAN;
}

/* The cells that GRChombo holds along an axis. The names with _full count the mirror image too. */
static double chombo_cells(const char *text, int axis, double images)
{
    static const char *const names[3][2] = {
        {"N1", "N1_full"}, {"N2", "N2_full"}, {"N3", "N3_full"}};
    const double held = size_named(text, "N") + size_named(text, names[axis][0]);
    const double full = size_named(text, "N_full") + size_named(text, names[axis][1]);
    return (held != 0) != (full != 0) ? held + full / images : NAN;
}

/* L is the length of the longest side. */
static void find_chombo_extents(const char *text, grid_axis axes[3])
{
    double cells[3], most = 0, most_full = 0;
    for (int axis = 0; axis < 3; axis++) {
        const double images = axes[axis].mirrors[0] || axes[axis].mirrors[1] ? 2 : 1;
        cells[axis] = chombo_cells(text, axis, images);
        most = fmax(most, cells[axis]);
        most_full = fmax(most_full, images * cells[axis]);
    }
    const double length = size_named(text, "L"), full = size_named(text, "L_full");
    const double spacing = (length != 0) != (full != 0) ? length / most + full / most_full : NAN;
    for (int axis = 0; axis < 3; axis++) {
        axes[axis].extent = cells[axis] * spacing;
    }
}

static void find_teclyn_extents(const char *text, grid_axis axes[3])
{
    const assignment entry = assignment_named(text, "", "geometry.prob_extent");
    double values[4];
    const bool read = assignment_numbers(entry.value, values) == 3;
    for (int axis = 0; axis < 3; axis++) {
        axes[axis].extent = read ? values[axis] : NAN;
    }
}

bool grid_center_by_default(const char *text, dialect code, double center[3])
{
    grid_axis axes[3] = {0};
    bool ok = read_mirrors(text, code, axes);
    (code == TECLYN_APPROXIMATE ? find_teclyn_extents : find_chombo_extents)(text, axes);
    for (int axis = 0; axis < 3; axis++) {
        const bool *mirrors = axes[axis].mirrors;
        const double fraction = mirrors[0] == mirrors[1] ? 0.5 : mirrors[0] ? 0 : 1;
        center[axis] = fraction * axes[axis].extent;
        ok &= isfinite(axes[axis].extent) && axes[axis].extent > 0;
    }
    return ok;
}
