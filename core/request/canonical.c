#include "request/canonical.h"

#include "base/error.h"
#include "request/orbit_form.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Every build compiles this file, so the check stands here for the whole library. */
#if defined(__FAST_MATH__) || defined(__NO_SIGNED_ZEROS__) || defined(__ASSOCIATIVE_MATH__) ||     \
    defined(__RECIPROCAL_MATH__) || __FINITE_MATH_ONLY__
#error "libpuncture needs IEEE arithmetic: put -fno-fast-math after the other flags"
#endif

/* By its bits, because a caller linked with -Ofast has the processor take tiny numbers for 0. */
static bool is_zero(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits << 1U == 0;
}

/* Turns -0 into 0 and changes nothing else. */
static double normal_number(double value)
{
    return is_zero(value) ? 0 : value;
}

static punc_hole normal_hole(const punc_hole *hole)
{
    punc_hole normal = {.mass_kind = hole->mass_kind,
                        .mass = hole->mass,
                        .charge = normal_number(hole->charge),
                        .magnetic_charge = normal_number(hole->magnetic_charge)};
    for (int i = 0; i < 3; i++) {
        normal.position[i] = normal_number(hole->position[i]);
        normal.momentum[i] = normal_number(hole->momentum[i]);
        normal.spin[i] = normal_number(hole->spin[i]);
        normal.spin_is_dimensionless |= hole->spin_is_dimensionless && !is_zero(hole->spin[i]);
    }
    return normal;
}

void punc_request_normalize(punc_request *request)
{
    const punc_orbit_terms inner = punc_request_orbit_terms(request, PUNC_INNER_ORBIT);
    const punc_orbit_terms outer = punc_request_orbit_terms(request, PUNC_OUTER_ORBIT);
    for (int n = 0; n < PUNC_MAX_HOLES; n++) {
        request->holes[n] =
            n < request->hole_count ? normal_hole(&request->holes[n]) : (punc_hole){0};
    }
    if (request->resolution[0] || request->resolution[1] || request->resolution[2]) {
        request->tolerance = 0;
    } else if (request->tolerance == 0) {
        const double for_many = request->kind == PUNC_KERR_NEWMAN_PUNCTURES ? 1e-5 : 1e-6;
        request->tolerance = request->hole_count > 2 ? for_many : 1e-8;
    }
    if (request->orbit_method == PUNC_NO_ORBIT) {
        request->orbit_separation = 0;
    } else {
        punc_request_set_orbits(request, &inner, outer.method ? &outer : NULL);
    }
    if (request->hole_count != 2) { /* only a binary has two solvers to choose from */
        request->solver = PUNC_AUTOMATIC_SOLVER;
    }
}

void punc_move_request(punc_cursor *cursor, punc_request *request)
{
    request->kind = punc_move_int(cursor, request->kind, 0, PUNC_KERR_NEWMAN_PUNCTURES);
    request->solver = punc_move_int(cursor, request->solver, 0, PUNC_MANY_HOLE_SOLVER);
    request->orbit_method = punc_move_int(cursor, request->orbit_method, 0, PUNC_NESTED_ORBITS);
    punc_move_doubles(cursor, &request->orbit_separation, 1);
    punc_move_doubles(cursor, &request->tolerance, 1);
    for (int axis = 0; axis < 3; axis++) {
        request->resolution[axis] =
            punc_move_int(cursor, request->resolution[axis], 0, PUNC_MAX_RESOLUTION);
    }
    request->hole_count = punc_move_int(cursor, request->hole_count, 1, PUNC_MAX_HOLES);
    for (int n = 0; n < request->hole_count && n < PUNC_MAX_HOLES; n++) {
        punc_hole *hole = &request->holes[n];
        hole->mass_kind = punc_move_int(cursor, hole->mass_kind, 0, PUNC_TARGET_HORIZON_MASS);
        hole->spin_is_dimensionless = punc_move_int(cursor, hole->spin_is_dimensionless, 0, 1);
        punc_move_doubles(cursor, &hole->mass, 1);
        punc_move_doubles(cursor, &hole->charge, 1);
        punc_move_doubles(cursor, &hole->magnetic_charge, 1);
        punc_move_doubles(cursor, hole->position, 3);
        punc_move_doubles(cursor, hole->momentum, 3);
        punc_move_doubles(cursor, hole->spin, 3);
    }
    punc_move_orbits(cursor, request);
}

size_t punc_request_encode(const punc_request *request, unsigned char bytes[PUNC_REQUEST_MAX_BYTES])
{
    punc_request normal = *request;
    punc_cursor cursor = {.out = bytes};
    punc_request_normalize(&normal);
    punc_move_request(&cursor, &normal);
    return cursor.at;
}

punc_status punc_request_decode(const void *bytes, size_t size, punc_request *request,
                                punc_error *error)
{
    punc_cursor cursor = {.in = bytes, .size = size, .failed = !bytes};
    *request = (punc_request){0};
    punc_move_request(&cursor, request);
    if (cursor.failed || cursor.at != size) {
        return PUNC_FAIL(error, PUNC_CORRUPT_FILE, NULL, "these bytes are not an encoded request");
    }
    return PUNC_OK;
}
