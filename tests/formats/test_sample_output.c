/* The two ways to take an output, as a stream and into a file, must give the same bytes. The tests
 * in Python show that those bytes are right. */
#include "formats/grid_files/sample_output.h"
#include "formats/grids/sample_input.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

static int solve_spinning_hole(void **state)
{
    const punc_request request = {
        .hole_count = 1, .holes = {{.mass = 1, .spin = {0.1, 0.2, 0.3}}}, .tolerance = 1e-5};
    const punc_control control = {.skip_horizons = 1};
    return punc_solve(&request, &control, (punc_solution **)state, NULL, NULL);
}

static int free_solution(void **state)
{
    punc_solution_free(*state);
    return 0;
}

static sample_query grid_query(const char *format, const char *shape, const char *fields)
{
    const query_parameter parameters[] = {{"origin", "-1,-0.5,0"},
                                          {"spacing", "0.125"},
                                          {"shape", shape},
                                          {"fields", fields},
                                          {"format", format}};
    const sample_input input = {parameters, 5, NULL, 0, SAMPLE_DEFAULT_LIMITS, NULL};
    sample_query query;
    problem_report problem;
    assert_true(sample_query_grid(&input, &query, &problem));
    return query;
}

static sample_output *open_output(const punc_solution *solution, const sample_query *query,
                                  const char *scratch)
{
    problem_report problem;
    sample_output *output = sample_output_open(solution, query, scratch, &problem);
    assert_non_null(output);
    return output;
}

static void compare_stream_with_file(const punc_solution *solution, sample_query query,
                                     const char *scratch, size_t read_size)
{
    problem_report problem;
    FILE *file = tmpfile();
    sample_output *output = open_output(solution, &query, scratch);
    assert_true(sample_output_save(output, fileno(file), NULL, NULL, &problem));
    sample_output_close(output);

    output = open_output(solution, &query, scratch);
    char *streamed = malloc(read_size), *saved = malloc(read_size);
    off_t total = 0;
    for (ssize_t got; (got = sample_output_read(output, streamed, read_size, &problem));) {
        assert_in_range(got, 1, read_size);
        assert_int_equal(pread(fileno(file), saved, read_size, total), got);
        assert_int_equal(memcmp(streamed, saved, (size_t)got), 0);
        total += got;
    }
    assert_int_equal(total, lseek(fileno(file), 0, SEEK_END));
    assert_int_equal(sample_output_size(output), query.format == SAMPLE_JSON ? 0 : total);
    assert_int_equal(sample_output_read(output, streamed, read_size, &problem), 0);

    free(streamed);
    free(saved);
    fclose(file);
    sample_output_close(output);
    sample_query_release(&query);
}

static void small_grids_in_tiny_reads(void **state)
{
    const char *const formats[] = {"json", "npy", "hdf5", "vti"};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        compare_stream_with_file(*state, grid_query(formats[i], "11,7,3", "psi,kxy,alp"), P_tmpdir,
                                 7);
    }
}

static void a_large_grid_with_a_scratch_file(void **state)
{
    compare_stream_with_file(*state, grid_query("hdf5", "101,67,47", "adm"), P_tmpdir, 100003);
}

static void a_large_grid_without_a_scratch_file(void **state)
{
    compare_stream_with_file(*state, grid_query("vti", "70001,3,7", "psi,betax,u"), "/nonexistent",
                             1 << 20);
}

static bool stop_halfway(void *context, double fraction)
{
    double *last = context;
    assert_true(fraction > *last);
    *last = fraction;
    return fraction < 0.5;
}

static void progress_rises_and_can_cancel(void **state)
{
    sample_query query = grid_query("npy", "64,64,64", "psi");
    sample_output *output = open_output(*state, &query, P_tmpdir);
    FILE *file = tmpfile();
    double last = 0;
    problem_report problem;
    assert_false(sample_output_save(output, fileno(file), stop_halfway, &last, &problem));
    assert_int_equal(problem.kind, PROBLEM_CANCELLED);
    assert_true(last >= 0.5 && last < 1);
    fclose(file);
    sample_output_close(output);
    sample_query_release(&query);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_grids_in_tiny_reads),
        cmocka_unit_test(a_large_grid_with_a_scratch_file),
        cmocka_unit_test(a_large_grid_without_a_scratch_file),
        cmocka_unit_test(progress_rises_and_can_cancel),
    };
    return cmocka_run_group_tests(tests, solve_spinning_hole, free_solution);
}
