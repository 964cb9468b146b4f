/* A series in a solution file. What is read is never trusted to be in range. */
#ifndef PUNC_SPECTRAL_SERIES_FILE_H
#define PUNC_SPECTRAL_SERIES_FILE_H

#include "base/bytes.h"
#include "spectral/series.h"

void punc_move_frame(punc_cursor *cursor, punc_frame *frame);

/* The first version of the file that can hold this series. */
int punc_series_format(const punc_series *series);

/* The resolution, the charts for this many holes, and the coefficients. */
void punc_move_series(punc_cursor *cursor, punc_series *series, int holes);

/* The coefficients alone, of a series with the resolution and charts of `model`. */
void punc_move_series_like(punc_cursor *cursor, punc_series *series, const punc_series *model);

#endif
