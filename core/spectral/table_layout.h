/* What building a table (table.c) and reading it (interpolate.c) share. */
#ifndef PUNC_SPECTRAL_TABLE_LAYOUT_H
#define PUNC_SPECTRAL_TABLE_LAYOUT_H

#include "spectral/table.h"

/* Lagrange interpolation on this many nodes, of which PUNC_STENCIL_LEAD lie before the cell. */
#define PUNC_STENCIL 8
#define PUNC_STENCIL_LEAD 3

/* The third axis is read this many entries at a time. */
#define PUNC_QUAD 4

/* With more modes than this, samples in phi are quicker to read. */
#define PUNC_TABLE_MAX_MODES 32

struct punc_table {
    punc_chart chart;
    int resolution[3];
    int cells[3];   /* cells[2] is 0 if the third axis holds modes */
    int extent[3];  /* of `values`, with the nodes beyond each end */
    int mode_count; /* the modes held, in order; the rest of the third axis is zero */
    int modes[PUNC_TABLE_MAX_MODES];
    double *values;
    double *basis[2]; /* extent x resolution: the polynomials on the mesh */
    double *azimuth;  /* all modes x extent[2] */
    double *half_summed;
    double *row;
};

#endif
