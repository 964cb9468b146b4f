/* The solution file: exact round trips, refusal of damage, and files from earlier releases. */
#include "support/cases.h"
#include "support/near.h"

#include <stdlib.h>
#include <zlib.h>

typedef struct file {
    unsigned char *bytes;
    size_t size;
} file;

static file file_of(const punc_solution *solution)
{
    file made = {0};
    assert_int_equal(punc_solution_encode(solution, &made.bytes, &made.size, NULL), PUNC_OK);
    return made;
}

static punc_solution *with_horizons(const punc_request *request)
{
    punc_solution *solution = NULL;
    assert_int_equal(punc_solve(request, NULL, &solution, NULL, NULL), PUNC_OK);
    return solution;
}

/* Returns the format that it was written in. */
static int check_round_trip(const punc_request *request)
{
    punc_solution *original = with_horizons(request);
    punc_solution *copy = NULL;
    const file first = file_of(original);
    assert_int_equal(punc_solution_decode(first.bytes, first.size, &copy, NULL), PUNC_OK);
    const file second = file_of(copy);
    assert_int_equal(first.size, second.size);
    assert_memory_equal(first.bytes, second.bytes, first.size);
    assert_near(difference_between(original, copy), 0, 0);
    const int format = first.bytes[8];
    free(first.bytes);
    free(second.bytes);
    punc_solution_free(original);
    punc_solution_free(copy);
    return format;
}

static void every_kind_of_solution_comes_back_exactly(void **state)
{
    (void)state;
    punc_request request = reference_named("charged_targets").request;
    request.tolerance = 1e-4;
    check_round_trip(&request);
    request = scattered_holes(3, 1);
    request.tolerance = 1e-4;
    assert_int_equal(check_round_trip(&request), 1);
    request = hierarchical_triple(100, 2e3);
    request.tolerance = 1e-4;
    assert_int_equal(check_round_trip(&request), 2);
    check_round_trip(&(punc_request){.hole_count = 1, .holes = {{.mass = 3, .charge = 3}}});
    check_round_trip(&(punc_request){.kind = PUNC_KERR_NEWMAN,
                                     .hole_count = 1,
                                     .holes = {{.mass = 3, .charge = 1, .spin = {1, 2, 3}}}});
}

static void reseal(const file *damaged)
{
    const uLong checksum = crc32_z(0, damaged->bytes, damaged->size - 4);
    for (unsigned k = 0; k < 4; k++) {
        damaged->bytes[damaged->size - 4 + k] = (unsigned char)(checksum >> (8 * k));
    }
}

static punc_status status_of(const unsigned char *bytes, size_t size)
{
    punc_solution *solution = NULL;
    const punc_status status = punc_solution_decode(bytes, size, &solution, NULL);
    assert_true((solution == NULL) == (status != PUNC_OK));
    punc_solution_free(solution);
    return status;
}

static void damage_and_newer_formats_are_refused(void **state)
{
    (void)state;
    punc_solution *solution =
        with_horizons(&(punc_request){.hole_count = 1, .holes = {{.mass = 1}}});
    const file whole = file_of(solution);
    for (size_t k = 0; k < whole.size; k += 1 + k / 50) {
        assert_int_equal(status_of(whole.bytes, k), PUNC_CORRUPT_FILE);
        whole.bytes[k] ^= 0x10U;
        assert_int_equal(status_of(whole.bytes, whole.size), PUNC_CORRUPT_FILE);
        whole.bytes[k] ^= 0x10U;
    }
    whole.bytes[8] = PUNC_FORMAT_VERSION + 1;
    reseal(&whole);
    assert_int_equal(status_of(whole.bytes, whole.size), PUNC_NEWER_FILE);
    whole.bytes[8] = PUNC_FORMAT_VERSION;
    const file shortened = {whole.bytes, whole.size - 8};
    reseal(&shortened);
    assert_int_equal(status_of(shortened.bytes, shortened.size), PUNC_CORRUPT_FILE);
    free(whole.bytes);
    punc_solution_free(solution);
    assert_int_equal(punc_solution_load("tests/absent", &solution, NULL), PUNC_IO_ERROR);
    assert_int_equal(punc_solution_load("tests", &solution, NULL), PUNC_IO_ERROR);
    assert_int_equal(punc_solution_load("/dev/zero", &solution, NULL), PUNC_CORRUPT_FILE);
}

/* These files must never be regenerated: they pin the format, the maps and the horizon shapes. */
static void files_of_format_1_still_give_the_same_data(void **state)
{
    (void)state;
    const char *const paths[] = {"tests/reference/format-1-spheroidal.punc",
                                 "tests/reference/format-1-spherical.punc"};
    const reference_case reference = reference_named("paper_generic");
    punc_solution *fresh = with_horizons(&reference.request);
    for (int k = 0; k < 2; k++) {
        punc_solution *stored = NULL;
        assert_int_equal(punc_solution_load(paths[k], &stored, NULL), PUNC_OK);
        assert_near(error_against_reference(stored, &reference), 0, 1e-4);
        for (int n = 0; n < 2; n++) {
            const double direction[3] = {0.48, 0.6, -0.64};
            double radii[2];
            assert_near(punc_solution_horizon(stored, n)->mass, reference.horizon_masses[n], 1e-4);
            assert_int_equal(punc_solution_horizon_radii(stored, n, 1, direction, radii, NULL), 0);
            assert_int_equal(punc_solution_horizon_radii(fresh, n, 1, direction, radii + 1, NULL),
                             0);
            assert_near(radii[0], radii[1], 1e-4);
        }
        punc_solution_free(stored);
    }
    punc_solution_free(fresh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_solution_comes_back_exactly),
        cmocka_unit_test(damage_and_newer_formats_are_refused),
        cmocka_unit_test(files_of_format_1_still_give_the_same_data)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
