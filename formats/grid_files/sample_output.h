/* The answer to a sample query, made piece by piece in bounded memory.
 *
 * Every format, HDF5 included, can be read as a stream or saved to a file, and both give the same
 * bytes. The formats store one field after another, so a stream of more than SAMPLE_BUFFER_VALUES
 * values keeps the later fields in a scratch file. Without room for that, it visits the points
 * again for them, which is slower.
 *
 * One thread at a time may use an output. Opening and reading both compute.
 */
#ifndef FORMATS_GRID_FILES_SAMPLE_OUTPUT_H
#define FORMATS_GRID_FILES_SAMPLE_OUTPUT_H

#include "formats/grids/sample_query.h"

#include <sys/types.h>

#define SAMPLE_BUFFER_VALUES (1 << 22) /* 32 MiB: the most that an output holds */

typedef struct sample_output sample_output;

/* Refuses here whatever can be refused. The first three arguments must outlive the output. */
sample_output *sample_output_open(const punc_solution *solution, const sample_query *query,
                                  const char *scratch_directory, problem_report *problem);

/* Also the way to abandon a stream. Accepts NULL. */
void sample_output_close(sample_output *output);

/* The size in bytes, or 0 for JSON or a table, whose size is not known in advance. */
uint64_t sample_output_size(const sample_output *output);

/* How many of the values will not be finite because their point lies on a puncture. */
uint64_t sample_output_non_finite(const sample_output *output);

/* One line of ASCII that explains those values, or NULL if there are none. */
const char *sample_output_warning(const sample_output *output);

/* Writes the next bytes and returns how many: 0 at the end, or -1 on failure. */
ssize_t sample_output_read(sample_output *output, void *buffer, size_t capacity,
                           problem_report *problem);

/* Told the fraction done after each piece. Returning false cancels, with PROBLEM_CANCELLED. */
typedef bool sample_progress_fn(void *context, double fraction);

/* Writes all of an unread output to a file or a pipe. `on_progress` may be NULL. */
bool sample_output_save(sample_output *output, int descriptor, sample_progress_fn *on_progress,
                        void *context, problem_report *problem);

/* Samples an unread output of one box or one list of points straight into the caller's memory:
 * field f goes to values + f * stride. */
bool sample_output_fill(sample_output *output, double *values, size_t stride,
                        sample_progress_fn *on_progress, void *context, problem_report *problem);

#endif
