/* Saves a hierarchy for VTK as its own files, where other outputs give a tar archive of them. */
#ifndef CLI_UNPACK_H
#define CLI_UNPACK_H

#include "cli/progress_bar.h"
#include "cli/user_files.h"
#include "formats/grid_files/sample_output.h"

/* Writes the index, and puts the boxes in a folder beside it once all of them are whole. It
 * complains if it fails. */
bool unpack_hierarchy(sample_output *output, const output_file *index, progress_bar *bar);

#endif
