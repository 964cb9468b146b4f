/* What is refused before solving, and which requests count as the same. */
#include "support/cases.h"
#include "support/near.h"

#include <string.h>

static punc_request binary(void)
{
    return (punc_request){
        .hole_count = 2,
        .holes = {{.mass = 0.5, .position = {2}}, {.mass = 0.5, .position = {-2}}}};
}

static void check_refused(const punc_request *request, const char *field)
{
    punc_error error = {0};
    assert_int_equal(punc_request_check(request, &error), PUNC_INVALID);
    assert_string_equal(error.field, field);
    assert_memory_equal(error.message, field, strlen(field));
    assert_int_equal(punc_request_check(request, NULL), PUNC_INVALID);
}

#define REFUSED(change, field)                                                                     \
    {                                                                                              \
        punc_request request = binary();                                                           \
        request.change;                                                                            \
        check_refused(&request, field);                                                            \
    }

static void a_refusal_names_the_field(void **state)
{
    (void)state;
    REFUSED(hole_count = 0, "punctures")
    REFUSED(hole_count = PUNC_MAX_HOLES + 1, "punctures")
    REFUSED(holes[1].mass = -1, "punctures[1].bare_mass")
    REFUSED(holes[1].mass = NAN, "punctures[1].bare_mass")
    REFUSED(holes[0].mass = 1e200, "punctures[0].bare_mass")
    REFUSED(holes[1].mass = 1e-10, "punctures[1].bare_mass")
    REFUSED(holes[0].charge = -0.6, "punctures[0].charge")
    REFUSED(holes[0].charge = 0.5, "punctures[0].charge")
    REFUSED(holes[0].magnetic_charge = 0.6, "punctures[0].magnetic_charge")
    REFUSED(holes[1].position[0] = 2, "punctures[1].position")
    REFUSED(holes[1].position[2] = 1e300, "punctures[1].position")
    REFUSED(holes[0].momentum[1] = INFINITY, "punctures[0].momentum")
    REFUSED(holes[0].spin_is_dimensionless = 1, "punctures[0].dimensionless_spin")
    REFUSED(tolerance = 1e-13, "tolerance")
    REFUSED(tolerance = NAN, "tolerance")
    REFUSED(resolution[0] = 32, "resolution")
    REFUSED(orbit_method = PUNC_POST_NEWTONIAN, "punctures[0].bare_mass")
    REFUSED(kind = PUNC_KERR_NEWMAN, "kerr_newman")
}

static void extremal_holes_must_be_static_and_alike(void **state)
{
    (void)state;
    punc_request request = binary();
    for (int n = 0; n < 2; n++) {
        request.holes[n].charge = 0.3;
        request.holes[n].magnetic_charge = 0.4;
    }
    assert_int_equal(punc_request_check(&request, NULL), PUNC_OK);
    request.holes[1].momentum[0] = 1e-3;
    check_refused(&request, "punctures[0].magnetic_charge");
    request.holes[1].momentum[0] = 0;
    request.holes[1].charge = -0.3;
    check_refused(&request, "punctures[0].magnetic_charge");
}

static bool same_bytes(const punc_request *a, const punc_request *b)
{
    unsigned char bytes[2][PUNC_REQUEST_MAX_BYTES];
    const size_t size = punc_request_encode(a, bytes[0]);
    return size == punc_request_encode(b, bytes[1]) && memcmp(bytes[0], bytes[1], size) == 0;
}

static void only_meaning_changes_the_bytes(void **state)
{
    (void)state;
    const punc_request plain = binary();
    punc_request other = plain;
    other.tolerance = 1e-8;
    other.holes[0].spin[1] = -0.0;
    other.holes[5].mass = 3;
    other.orbit_separation = 7;
    assert_true(same_bytes(&plain, &other));
    other.holes[1].momentum[2] = 1e-300;
    assert_false(same_bytes(&plain, &other));
}

static void the_largest_request_survives_encoding(void **state)
{
    (void)state;
    const punc_request request = scattered_holes(PUNC_MAX_HOLES, 1);
    unsigned char bytes[PUNC_REQUEST_MAX_BYTES];
    punc_request decoded;
    const size_t size = punc_request_encode(&request, bytes);
    assert_int_equal(punc_request_decode(bytes, size, &decoded, NULL), PUNC_OK);
    assert_true(same_bytes(&request, &decoded));
    assert_near(decoded.holes[9].spin[2], request.holes[9].spin[2], 0);
    assert_int_equal(punc_request_decode(bytes, size - 1, &decoded, NULL), PUNC_CORRUPT_FILE);
}

static void even_a_refused_request_has_a_revision(void **state)
{
    (void)state;
    punc_request request = scattered_holes(PUNC_MAX_HOLES, 1);
    memcpy(request.resolution, (int[]){8, 8, 4}, sizeof request.resolution);
    request.hole_count = 1000;
    assert_int_equal(punc_request_revision(&request), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_refusal_names_the_field),
                                       cmocka_unit_test(extremal_holes_must_be_static_and_alike),
                                       cmocka_unit_test(only_meaning_changes_the_bytes),
                                       cmocka_unit_test(even_a_refused_request_has_a_revision),
                                       cmocka_unit_test(the_largest_request_survives_encoding)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
