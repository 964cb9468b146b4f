/* The frame of an HDF5 file.
 *
 * libhdf5 writes a sparse scratch file whose contiguous datasets are placed but never filled. What
 * lies around them is the frame. So the values never pass through libhdf5, and no computing is done
 * under its global lock.
 */
#ifndef FORMATS_GRID_FILES_HDF5_FRAME_H
#define FORMATS_GRID_FILES_HDF5_FRAME_H

#include "formats/grid_files/frame_subject.h"

#include <stdio.h>

/* Writes the frame to `stream`, and for each array how much of the frame comes before it. */
bool hdf5_frame_write(const frame_subject *subject, FILE *stream, size_t *ends,
                      problem_report *problem);

#endif
