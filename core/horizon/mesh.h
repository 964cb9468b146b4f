/* The nodes on which a shape's series is sampled, and the transforms to and from them.
 *
 * A jet is a function with its first and second covariant derivatives on the unit sphere, along the
 * unit vectors of theta (1) and phi (2). Jets are stored as jets[part * mesh->count + node].
 */
#ifndef PUNC_HORIZON_MESH_H
#define PUNC_HORIZON_MESH_H

#include "horizon/shape.h"

/* The parts from PUNC_D2 on change sign with phi. */
enum { PUNC_VALUE, PUNC_D1, PUNC_D11, PUNC_D22, PUNC_D2, PUNC_D12, PUNC_JET_SIZE };

typedef struct punc_node {
    double normal[3];      /* the radial unit vector, in the slice's axes */
    double tangents[2][3]; /* the unit vectors of theta and phi */
    double solid_angle;    /* the node's weight in an integral */
} punc_node;

typedef struct punc_ring {
    double x;         /* sin^2(theta / 2) */
    double stretched; /* the series' own polar angle */
    double weight;    /* of one node, in an integral over the series' own sphere */
} punc_ring;

typedef struct punc_mesh {
    punc_basis basis;
    int ring_count;
    int meridian_count;
    int count; /* node = ring * meridian_count + meridian */
    int size;  /* of a vector of coefficients */
    punc_ring *rings;
    punc_node *nodes;
    double *jets; /* free for any caller to use until the next call */
    double *polar;
    double *waves;
    double *modes;
} punc_mesh;

/* NULL if there is no memory. */
punc_mesh *punc_mesh_create(const punc_basis *basis, const punc_frame *frame);
void punc_mesh_free(punc_mesh *mesh);

/* The polar factors of one part of the jets of order m: a row for each ring, l = m ... degree. */
const double *punc_mesh_polar(const punc_mesh *mesh, int m, int part);

static inline void punc_mesh_jet(const punc_mesh *mesh, const double *jets, int node,
                                 double jet[PUNC_JET_SIZE])
{
    for (int part = 0; part < PUNC_JET_SIZE; part++) {
        jet[part] = jets[part * mesh->count + node];
    }
}

/* The first `parts` parts of the jets of a series. */
void punc_mesh_synthesize(punc_mesh *mesh, const double *coefficients, int parts, double *jets);

/* The transpose of punc_mesh_synthesize. */
void punc_mesh_gather(punc_mesh *mesh, const double *jets, int parts, double *coefficients);

/* The series closest to the values in mesh->jets, which are lost. */
void punc_mesh_fit(punc_mesh *mesh, double *coefficients);

/* The series closest to that of a shape with the same frame and any basis. */
void punc_mesh_resample(punc_mesh *mesh, const punc_shape *shape, double *coefficients);

#endif
