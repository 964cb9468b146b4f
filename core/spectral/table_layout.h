/* What building a table (table.c) and reading it (interpolate*) share. */
#ifndef PUNC_SPECTRAL_TABLE_LAYOUT_H
#define PUNC_SPECTRAL_TABLE_LAYOUT_H

#include "spectral/chart.h"

/* Lagrange interpolation on this many nodes, of which PUNC_STENCIL_LEAD lie before the cell. In
 * a wide table, one more may along phi. */
#define PUNC_STENCIL 8
#define PUNC_STENCIL_LEAD 3

/* With more modes than this, samples in phi are quicker to read. */
#define PUNC_TABLE_MAX_MODES 32

typedef struct punc_table {
    punc_chart chart;
    int resolution[3];
    int width;      /* how many functions lie side by side at each node */
    int cells[3];   /* cells[2] is 0 if the third axis holds modes */
    int extent[3];  /* of `values`, with the nodes beyond each end */
    int gap[2];     /* the nodes from the first to before the second along t are not filled */
    int mode_count; /* the modes held, in order; the rest of the third axis is zero */
    int modes[PUNC_TABLE_MAX_MODES];
    double *values;
    double *basis[2];    /* extent x resolution: the polynomials on the mesh */
    double *azimuth;     /* all modes x extent[2] */
    double *sines;       /* of the angles along t */
    double *half_summed; /* for each function and mode */
    double *rows;        /* scratch for each seat of a team */
} punc_table;

typedef struct punc_interpolators {
    /* Adds the tabulated function, times the envelope, to u. */
    void (*add_values)(const punc_table *table, const punc_location *at, punc_batch u);
    /* jets[k][0] is the table's k-th function, and jets[k][1 ... 3] are its slopes along the three
     * angles. */
    void (*jets)(const punc_table *table, const punc_location *at, punc_batch (*jets)[4]);
} punc_interpolators;

const punc_interpolators *punc_interpolators_portable(void);
const punc_interpolators *punc_interpolators_avx2(void);
const punc_interpolators *punc_interpolators_avx512(void);

#endif
