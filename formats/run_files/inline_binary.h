/* The holes in TwoPunctures' parameters, which three of the codes use. */
#ifndef FORMATS_RUN_FILES_INLINE_BINARY_H
#define FORMATS_RUN_FILES_INLINE_BINARY_H

#include "formats/run_files/planned_run.h"

/* "plus" and "minus" */
extern const char *const side_names[2];

/* A lone hole gets a partner with nothing. The vectors are as the parameters want them. */
typedef struct inline_binary {
    bool swap_xz;
    double half_separation, offset[3];
    double tolerance;
    int first; /* the hole on the plus side */
    punc_solved_hole sides[2];
} inline_binary;

/* False unless there is one hole, or two on a line along x or z. */
bool inline_binary_of(const planned_run *run, inline_binary *binary);

/* libTwoPunctures takes only flat, unwidened data from a code's parameters. For any other, this
 * prints how to supply the solution file, and gives holes without mass: if the file is forgotten,
 * the run then stops, where it would otherwise evolve other data. */
inline_binary inline_binary_or_keys(const planned_run *run);

#endif
