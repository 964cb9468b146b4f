/* One interface to the kinds of data: conformally flat punctures (flat.c), the stationary
 * Kerr-Newman slice (exact.c) and Kerr-Newman punctures (curved.c). Nothing above this directory
 * asks which kind it holds. Everything here is in the library's units. */
#ifndef PUNC_KINDS_KIND_H
#define PUNC_KINDS_KIND_H

#include "base/bytes.h"
#include "horizon/horizon.h"
#include "kinds/fields.h"
#include "solver/problem.h"
#include "solver/state.h"
#include "spectral/table.h"

typedef struct punc_kind punc_kind;

/* Solved data. A zeroed one may be released. */
typedef struct punc_data {
    const punc_kind *kind;
    punc_state state; /* the holes, u and the error; exact data has an empty series */
} punc_data;

/* Data made ready for sampling. Without tables, the series are summed. */
typedef struct punc_reader {
    const punc_data *data;
    punc_gauge gauge;
    punc_table *tables[PUNC_MAX_HOLES]; /* of u, on each chart */
} punc_reader;

struct punc_kind {
    int format; /* the first version of the solution file that can hold it */

    /* Solves a problem whose positions and momenta are explicit. Of the summary it fills the ADM
     * quantities and each hole's puncture masses. */
    punc_status (*solve)(const punc_problem *problem, punc_monitor *monitor, punc_data *data,
                         punc_summary *summary, punc_error *error);

    /* The data must outlive the slice. */
    punc_slice (*slice)(const punc_data *data);

    /* Writes or reads what the file holds besides state.system and state.error. */
    void (*move)(punc_cursor *cursor, punc_data *data);

    /* Why u does not exist, or NULL. */
    const char *without_u;

    /* Makes tables within `error` of the series. False if there is no memory. */
    bool (*tabulate)(punc_reader *reader, double error);

    /* Fills at least the wanted fields, but may skip those that are 0 everywhere: the caller zeroes
     * `values` once. The workspace is that of state.series, and NULL if that is empty. */
    void (*fill)(const punc_reader *reader, const punc_vectors *points, punc_field_set wanted,
                 punc_batch *workspace, punc_batch values[PUNC_FIELD_COUNT]);
};

const punc_kind *punc_flat_kind(void);
const punc_kind *punc_exact_kind(void);
const punc_kind *punc_kind_of(punc_data_kind kind);

void punc_data_release(punc_data *data);
void punc_reader_release(punc_reader *reader);

/* Solves a problem with explicit positions and momenta, only for its ADM quantities. The monitor's
 * limits hold, but its progress is left alone. */
punc_status punc_solve_for_adm(punc_data_kind kind, const punc_problem *problem,
                               const punc_monitor *monitor, punc_adm *adm, punc_error *error);

/* For the kinds: `tabulate` for u alone, and u from the tables or the series. */
bool punc_tabulate_u(punc_reader *reader, double error);
void punc_read_u(const punc_reader *reader, const punc_vectors *points, punc_batch *workspace,
                 punc_batch u);

#endif
