/* The frames of VTK's XML files. Each function writes one to `stream`, and for each array how much
 * of the frame comes before it. */
#ifndef FORMATS_GRID_FILES_VTK_FRAME_H
#define FORMATS_GRID_FILES_VTK_FRAME_H

#include "formats/grid_files/frame_subject.h"

#include <stdio.h>

/* Image data, for the query's one box. */
void vtk_frame_write_image(const frame_subject *subject, FILE *stream, size_t *ends);

/* Overlapping AMR, as a tar archive of NAME/level_L_box_B.vti for each box and then NAME.vthb. */
bool vtk_frame_write_hierarchy(const frame_subject *subject, FILE *stream, size_t *ends,
                               problem_report *problem);

#endif
