#include "horizon/form.h"

#include "numerics/gmres.h"
#include "numerics/matrix.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define MAX_KRYLOV_STEPS 80

typedef double coupling[PUNC_JET_SIZE][PUNC_JET_SIZE];

struct punc_inverse {
    punc_mesh *mesh;
    punc_form form;
    bool blind_to_constants;
    coupling *averages; /* of test times trial, on each ring */
    double *blocks;     /* the LU factors of each block, (degree + 1)^2 apart */
    int *pivots;
    double *work;
    punc_gmres *gmres;
};

void punc_form_apply(const punc_form *form, const double *in, double *out)
{
    punc_mesh *mesh = form->mesh;
    const int count = mesh->count;
    punc_mesh_synthesize(mesh, in, PUNC_JET_SIZE, mesh->jets);
    for (int p = 0; p < count; p++) {
        double result[PUNC_JET_SIZE] = {0};
        for (int k = 0; k < form->rank; k++) {
            const punc_term *term = &form->terms[k * count + p];
            double trial = 0;
            for (int part = 0; part < PUNC_JET_SIZE; part++) {
                trial += term->trial[part] * mesh->jets[part * count + p];
            }
            for (int part = 0; part < PUNC_JET_SIZE; part++) {
                result[part] += term->test[part] * trial;
            }
        }
        for (int part = 0; part < form->test_parts; part++) {
            mesh->jets[part * count + p] = result[part];
        }
    }
    punc_mesh_gather(mesh, mesh->jets, form->test_parts, out);
}

punc_inverse *punc_inverse_create(punc_mesh *mesh)
{
    punc_inverse *inverse = calloc(1, sizeof *inverse);
    if (!inverse) {
        return NULL;
    }
    const size_t width = (size_t)mesh->basis.degree + 1;
    const size_t orders = (size_t)mesh->basis.order + 1;
    inverse->mesh = mesh;
    inverse->averages = calloc((size_t)mesh->ring_count, sizeof(coupling));
    inverse->blocks = calloc(orders * width * width, sizeof(double));
    inverse->pivots = calloc(orders * width, sizeof(int));
    inverse->work = calloc(width * (size_t)mesh->ring_count, sizeof(double));
    inverse->gmres = punc_gmres_create((size_t)mesh->size, MAX_KRYLOV_STEPS);
    if (!inverse->averages || !inverse->blocks || !inverse->pivots || !inverse->work ||
        !inverse->gmres) {
        punc_inverse_free(inverse);
        return NULL;
    }
    return inverse;
}

void punc_inverse_free(punc_inverse *inverse)
{
    if (inverse) {
        free(inverse->averages);
        free(inverse->blocks);
        free(inverse->pivots);
        free(inverse->work);
        punc_gmres_free(inverse->gmres);
        free(inverse);
    }
}

static void average_rings(punc_inverse *inverse)
{
    const punc_mesh *mesh = inverse->mesh;
    memset(inverse->averages, 0, (size_t)mesh->ring_count * sizeof(coupling));
    for (int i = 0; i < inverse->form.rank * mesh->count; i++) {
        const punc_term *term = &inverse->form.terms[i];
        coupling *average = &inverse->averages[i % mesh->count / mesh->meridian_count];
        for (int a = 0; a < inverse->form.test_parts; a++) {
            for (int b = 0; b < PUNC_JET_SIZE; b++) {
                (*average)[a][b] += term->test[a] * term->trial[b];
            }
        }
    }
}

/* Parts of opposite parity in phi would couple the cosine to the sine. They are left out. */
static void assemble_block(punc_inverse *inverse, int m, double *block)
{
    const punc_mesh *mesh = inverse->mesh;
    const int width = mesh->basis.degree + 1 - m;
    const double mean_square = m ? 0.5 : 1; /* of cos(m phi) */
    memset(block, 0, sizeof(double) * width * width);
    for (int a = 0; a < inverse->form.test_parts; a++) {
        memset(inverse->work, 0, (size_t)width * (size_t)mesh->ring_count * sizeof(double));
        for (int b = a < PUNC_D2 ? 0 : PUNC_D2; b < (a < PUNC_D2 ? PUNC_D2 : PUNC_JET_SIZE); b++) {
            const double *trial = punc_mesh_polar(mesh, m, b);
            for (int i = 0; i < mesh->ring_count; i++) {
                for (int l = 0; l < width; l++) {
                    inverse->work[i * width + l] +=
                        mean_square * inverse->averages[i][a][b] * trial[i * width + l];
                }
            }
        }
        punc_add_product(width, mesh->ring_count, width,
                         punc_columns(punc_mesh_polar(mesh, m, a), width),
                         punc_rows(inverse->work, width), block, width);
    }
}

void punc_inverse_prepare(punc_inverse *inverse, const punc_form *form)
{
    const int stride = inverse->mesh->basis.degree + 1;
    inverse->form = *form;
    average_rings(inverse);
    for (int m = 0; m <= inverse->mesh->basis.order; m++) {
        double *block = inverse->blocks + m * stride * stride;
        assemble_block(inverse, m, block);
        if (m == 0) {
            inverse->blind_to_constants = block[0] == 0;
            block[0] += inverse->blind_to_constants;
        }
        /* A singular block gives solutions that are not finite, which the callers test for. */
        punc_lu_factor(stride - m, block, inverse->pivots + m * stride);
    }
}

void punc_inverse_approximate(punc_inverse *inverse, double *vector)
{
    const punc_basis *basis = &inverse->mesh->basis;
    const int stride = basis->degree + 1;
    if (inverse->blind_to_constants) {
        vector[0] = 0;
    }
    for (int m = 0; m <= basis->order; m++) {
        punc_lu_solve(stride - m, inverse->blocks + m * stride * stride,
                      inverse->pivots + m * stride, 2, vector + punc_basis_index(basis, m, m));
    }
}

static punc_status apply_preconditioned(void *context, const double *in, double *out,
                                        punc_error *error)
{
    (void)error;
    punc_inverse *inverse = context;
    punc_form_apply(&inverse->form, in, out);
    punc_inverse_approximate(inverse, out);
    return PUNC_OK;
}

double punc_inverse_solve(punc_inverse *inverse, double *vector, double goal)
{
    double reached = 0;
    punc_inverse_approximate(inverse, vector);
    punc_gmres_solve(inverse->gmres, apply_preconditioned, inverse, vector, goal, &reached, NULL);
    return reached;
}
