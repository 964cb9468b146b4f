/* What a file holds besides its values.
 *
 * In every format a file is a run of arrays, one for each field of each box in turn, with other
 * bytes before, between and after them. Those bytes are its frame. Knowing the frame in advance is
 * what lets any format be streamed, or filled in any order.
 */
#ifndef FORMATS_GRID_FILES_FILE_FRAME_H
#define FORMATS_GRID_FILES_FILE_FRAME_H

#include "formats/grid_files/frame_subject.h"

typedef struct file_frame {
    char *bytes;
    size_t array_count;
    size_t *ends; /* bytes[ends[i - 1]] to bytes[ends[i] - 1] come before array i; the last entry,
                     ends[array_count], is the size of the frame */
} file_frame;

/* Release the frame even after a failure. */
bool file_frame_make(const frame_subject *subject, file_frame *frame, problem_report *problem);
void file_frame_release(file_frame *frame);

#endif
