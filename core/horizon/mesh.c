/* Gauss-Legendre rings of equally spaced nodes. A transform is one small matrix product for each m
 * and one Fourier sum, so its cost grows only as the cube of the degree. */
#include "horizon/mesh.h"

#include "numerics/legendre.h"
#include "numerics/matrix.h"

#include <stdlib.h>

#define MAX_RINGS (PUNC_MAX_SHAPE_DEGREE + 2)

/* The true polar angle of a ring, as a function of the series' own. */
typedef struct latitude {
    double own_cosine, own_sine;
    double cosine, sine;
    double slope, bend; /* the first and second derivatives */
} latitude;

static size_t polar_offset(const punc_mesh *mesh, int m, int part)
{
    const size_t earlier = (size_t)punc_basis_index(&mesh->basis, m, m) / 2;
    const size_t width = (size_t)mesh->basis.degree + 1 - (size_t)m;
    return (size_t)mesh->ring_count * (PUNC_JET_SIZE * earlier + (size_t)part * width);
}

const double *punc_mesh_polar(const punc_mesh *mesh, int m, int part)
{
    return mesh->polar + polar_offset(mesh, m, part);
}

static int mode_count(const punc_mesh *mesh)
{
    return 2 * (mesh->basis.order + 1);
}

static latitude place_ring(double a, double own_cosine, double *x)
{
    double north = (1 - own_cosine) / 2;
    double south = (1 + own_cosine) / 2;
    latitude at = {.own_cosine = own_cosine, .own_sine = 2 * sqrt(north * south)};
    double rate = 1; /* dx / dx' */
    if (a > 0) {
        rate = a * exp(a * north) / expm1(a);
        south = expm1(-a * south) / expm1(-a);
        north = expm1(a * north) / expm1(a);
    }
    at.cosine = south - north;
    at.sine = 2 * sqrt(north * south);
    at.slope = rate * at.own_sine / at.sine;
    at.bend = (rate * (a * at.own_sine * at.own_sine / 2 + own_cosine) -
               at.cosine * at.slope * at.slope) /
              at.sine;
    *x = north;
    return at;
}

static void tabulate_ring(punc_mesh *mesh, int ring, const latitude *at, int m)
{
    const int degree = mesh->basis.degree;
    double *rows[PUNC_JET_SIZE];
    for (int part = 0; part < PUNC_JET_SIZE; part++) {
        rows[part] = mesh->polar + polar_offset(mesh, m, part) + ring * (degree + 1 - m);
    }
    punc_polar_harmonics(degree, m, at->own_cosine, at->own_sine, rows[PUNC_VALUE], rows[PUNC_D1],
                         NULL);
    const double cotangent = at->cosine / at->sine;
    const double wavenumber = m / at->sine;
    for (int l = m; l <= degree; l++) {
        const double value = rows[PUNC_VALUE][l - m];
        const double own_slope = rows[PUNC_D1][l - m];
        const double own_bend = (m * m / (at->own_sine * at->own_sine) - l * (l + 1)) * value -
                                at->own_cosine / at->own_sine * own_slope;
        const double slope = own_slope / at->slope;
        rows[PUNC_D1][l - m] = slope;
        rows[PUNC_D11][l - m] = (own_bend - slope * at->bend) / (at->slope * at->slope);
        rows[PUNC_D22][l - m] = cotangent * slope - wavenumber * wavenumber * value;
        rows[PUNC_D2][l - m] = wavenumber * value;
        rows[PUNC_D12][l - m] = wavenumber * (slope - cotangent * value);
    }
}

/* Two matrices, modes by meridians: the waves, and their derivatives over m. */
static void tabulate_waves(punc_mesh *mesh)
{
    const int n = mesh->meridian_count;
    double *turned = mesh->waves + mode_count(mesh) * n;
    for (int m = 0; m <= mesh->basis.order; m++) {
        for (int j = 0; j < n; j++) {
            const double angle = 2 * M_PI * (m * j % n) / n;
            mesh->waves[2 * m * n + j] = turned[(2 * m + 1) * n + j] = cos(angle);
            mesh->waves[(2 * m + 1) * n + j] = sin(angle);
            turned[2 * m * n + j] = -sin(angle);
        }
    }
}

static void place_nodes(punc_mesh *mesh, int ring, const latitude *at, const punc_frame *frame)
{
    const int n = mesh->meridian_count;
    for (int j = 0; j < n; j++) {
        const double c = cos(2 * M_PI * j / n);
        const double s = sin(2 * M_PI * j / n);
        punc_node *node = &mesh->nodes[ring * n + j];
        punc_from_frame(frame, (const double[3]){at->sine * c, at->sine * s, at->cosine},
                        node->normal);
        punc_from_frame(frame, (const double[3]){-s, c, 0}, node->tangents[1]);
        punc_cross(node->tangents[1], node->normal, node->tangents[0]);
        node->solid_angle = mesh->rings[ring].weight * at->slope * at->sine / at->own_sine;
    }
}

punc_mesh *punc_mesh_create(const punc_basis *basis, const punc_frame *frame)
{
    punc_mesh *mesh = calloc(1, sizeof *mesh);
    if (!mesh) {
        return NULL;
    }
    mesh->basis = *basis;
    mesh->ring_count = basis->degree + 2;
    mesh->meridian_count = mode_count(mesh);
    mesh->count = mesh->ring_count * mesh->meridian_count;
    mesh->size = (int)punc_basis_size(basis);
    const size_t count = (size_t)mesh->count;
    mesh->rings = calloc((size_t)mesh->ring_count, sizeof *mesh->rings);
    mesh->nodes = calloc(count, sizeof *mesh->nodes);
    mesh->jets = calloc(PUNC_JET_SIZE * count, sizeof(double));
    mesh->modes = calloc(PUNC_JET_SIZE * count, sizeof(double));
    mesh->polar = calloc(polar_offset(mesh, basis->order + 1, 0), sizeof(double));
    mesh->waves = calloc(2 * (size_t)mode_count(mesh) * mesh->meridian_count, sizeof(double));
    if (!mesh->rings || !mesh->nodes || !mesh->jets || !mesh->modes || !mesh->polar ||
        !mesh->waves) {
        punc_mesh_free(mesh);
        return NULL;
    }
    double cosines[MAX_RINGS];
    double weights[MAX_RINGS];
    punc_gauss_legendre(mesh->ring_count, cosines, weights);
    for (int i = 0; i < mesh->ring_count; i++) {
        const latitude at = place_ring(basis->clustering, -cosines[i], &mesh->rings[i].x);
        mesh->rings[i].stretched = acos(at.own_cosine);
        mesh->rings[i].weight = 2 * M_PI * weights[i] / mesh->meridian_count;
        place_nodes(mesh, i, &at, frame);
        for (int m = 0; m <= basis->order; m++) {
            tabulate_ring(mesh, i, &at, m);
        }
    }
    tabulate_waves(mesh);
    return mesh;
}

void punc_mesh_free(punc_mesh *mesh)
{
    if (mesh) {
        free(mesh->rings);
        free(mesh->nodes);
        free(mesh->jets);
        free(mesh->modes);
        free(mesh->polar);
        free(mesh->waves);
        free(mesh);
    }
}

/* Between the modes and the meridians of every ring. There are as many of one as of the other. */
static void fourier(const punc_mesh *mesh, bool to_modes, int parts, const double *in, double *out)
{
    const int n = mesh->meridian_count;
    for (int first = 0; first < parts; first = first ? parts : PUNC_D2) {
        const int end = first == 0 && parts > PUNC_D2 ? PUNC_D2 : parts;
        const double *waves = mesh->waves + (first ? n * n : 0);
        punc_product((end - first) * mesh->ring_count, n, n, punc_rows(in + first * mesh->count, n),
                     to_modes ? punc_columns(waves, n) : punc_rows(waves, n),
                     out + first * mesh->count, n);
    }
}

void punc_mesh_synthesize(punc_mesh *mesh, const double *coefficients, int parts, double *jets)
{
    for (int m = 0; m <= mesh->basis.order; m++) {
        const int width = mesh->basis.degree + 1 - m;
        punc_product(parts * mesh->ring_count, width, 2,
                     punc_rows(punc_mesh_polar(mesh, m, 0), width),
                     punc_rows(coefficients + punc_basis_index(&mesh->basis, m, m), 2),
                     mesh->modes + 2 * m, mode_count(mesh));
    }
    fourier(mesh, false, parts, mesh->modes, jets);
}

void punc_mesh_gather(punc_mesh *mesh, const double *jets, int parts, double *coefficients)
{
    fourier(mesh, true, parts, jets, mesh->modes);
    for (int m = 0; m <= mesh->basis.order; m++) {
        const int width = mesh->basis.degree + 1 - m;
        double transposed[2 * (PUNC_MAX_SHAPE_DEGREE + 1)]; /* whose long rows fill the vectors */
        punc_product(2, parts * mesh->ring_count, width,
                     punc_columns(mesh->modes + 2 * m, mode_count(mesh)),
                     punc_rows(punc_mesh_polar(mesh, m, 0), width), transposed, width);
        punc_transpose(2, width, transposed, coefficients + punc_basis_index(&mesh->basis, m, m));
    }
}

void punc_mesh_fit(punc_mesh *mesh, double *coefficients)
{
    /* The mean goes around the transform, whose round-off it would spread to every degree. */
    const double level = mesh->jets[0];
    for (int p = 0; p < mesh->count; p++) {
        mesh->jets[p] = (mesh->jets[p] - level) * mesh->rings[p / mesh->meridian_count].weight;
    }
    punc_mesh_gather(mesh, mesh->jets, 1, coefficients);
    coefficients[0] += level * sqrt(4 * M_PI);
}

void punc_mesh_resample(punc_mesh *mesh, const punc_shape *shape, double *coefficients)
{
    for (int i = 0; i < mesh->ring_count; i++) {
        double modes[2 * (PUNC_MAX_SHAPE_DEGREE + 1)] = {0};
        punc_shape_ring(shape, mesh->rings[i].x, modes);
        memcpy(mesh->modes + i * mode_count(mesh), modes, sizeof(double) * mode_count(mesh));
    }
    fourier(mesh, false, 1, mesh->modes, mesh->jets);
    punc_mesh_fit(mesh, coefficients);
}
