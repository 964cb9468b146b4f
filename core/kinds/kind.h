/* One interface to the kinds of data: conformally flat punctures (flat.c), the stationary
 * Kerr-Newman slice (exact.c) and Kerr-Newman punctures (curved.c). Nothing above this directory
 * asks which kind it holds. Everything here is in the library's units. */
#ifndef PUNC_KINDS_KIND_H
#define PUNC_KINDS_KIND_H

#include "base/bytes.h"
#include "control/problem.h"
#include "curved/data.h"
#include "horizon/horizon.h"
#include "kinds/fields.h"

typedef struct punc_kind punc_kind;

/* Solved data. A zeroed one may be released. */
typedef struct punc_data {
    const punc_kind *kind;
    union {
        punc_curved curved; /* begins with the state; the other kinds leave the rest zero */
        punc_state state;   /* the holes, u and the error; exact data has an empty series */
    };
} punc_data;

/* Data made ready for sampling. Without tables, the series are summed. */
typedef struct punc_reader {
    const punc_data *data;
    punc_gauge gauge;
    punc_table *tables[PUNC_MAX_HOLES]; /* of u, on each chart */
    punc_curved_reader curved;          /* takes their place for that kind */
} punc_reader;

struct punc_kind {
    int format; /* the first version of the solution file that can hold it */

    /* Solves a problem whose positions and momenta are explicit. Of the summary it fills the ADM
     * quantities and each hole's puncture masses. */
    punc_status (*solve)(const punc_problem *problem, punc_monitor *monitor, punc_data *data,
                         punc_summary *summary, punc_error *error);

    /* The data must outlive the slice. */
    punc_slice (*slice)(const punc_data *data);

    /* As punc_find_horizons does. */
    punc_status (*find_horizons)(const punc_data *data, double tolerance,
                                 const punc_monitor *monitor, punc_found_horizon *horizons,
                                 int *count, punc_error *error);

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
const punc_kind *punc_curved_kind(void);
const punc_kind *punc_kind_of(punc_data_kind kind);

void punc_data_release(punc_data *data);
void punc_reader_release(punc_reader *reader);

/* Solves a problem with explicit positions and momenta, only for its ADM quantities. The monitor's
 * limits hold, but its progress is left alone. */
punc_status punc_solve_for_adm(punc_data_kind kind, const punc_problem *problem,
                               const punc_monitor *monitor, punc_adm *adm, punc_error *error);

/* For the kinds: `find_horizons` straight on the slice, `tabulate` for u alone, and u from the
 * tables or the series. */
punc_status punc_horizons_of_slice(const punc_data *data, double tolerance,
                                   const punc_monitor *monitor, punc_found_horizon *horizons,
                                   int *count, punc_error *error);
bool punc_tabulate_u(punc_reader *reader, double error);
void punc_read_u(const punc_reader *reader, const punc_vectors *points, punc_batch *workspace,
                 punc_batch u);

#endif
