/* The solution file, as docs/reference/solution-file.md lays it out. The move_ functions both write
 * and read it, and what is read is never trusted to be in range. */
#include "solution/solution.h"

#include "base/error.h"
#include "request/canonical.h"
#include "request/orbit_form.h"
#include "spectral/series_file.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* Like PNG's, this shows at once if a transfer changed line ends or dropped the eighth bit. */
static const unsigned char MAGIC[8] = {0x89, 'P', 'U', 'N', 'C', '\r', '\n', 0x1a};

enum { HEADER_SIZE = sizeof MAGIC + 4, CHECKSUM_SIZE = 4, MAX_FILE_SIZE = 1 << 29 };

static void move_summary(punc_cursor *cursor, punc_summary *summary)
{
    summary->solver_revision = punc_move_int(cursor, summary->solver_revision, 1, INT_MAX);
    punc_move_request(cursor, &summary->request);
    summary->hole_count = summary->request.hole_count;
    for (int n = 0; n < summary->hole_count; n++) {
        punc_solved_hole *hole = &summary->holes[n];
        punc_move_doubles(cursor, &hole->bare_mass, 1);
        punc_move_doubles(cursor, &hole->puncture_mass, 1);
        punc_move_doubles(cursor, &hole->puncture_mass_without_charge_term, 1);
        punc_move_doubles(cursor, &hole->charge, 1);
        punc_move_doubles(cursor, &hole->magnetic_charge, 1);
        punc_move_doubles(cursor, hole->position, 3);
        punc_move_doubles(cursor, hole->momentum, 3);
        punc_move_doubles(cursor, hole->spin, 3);
        cursor->failed |= !(hole->bare_mass > 0);
    }
    punc_move_doubles(cursor, &summary->adm.mass, 1);
    punc_move_doubles(cursor, &summary->adm.charge, 1);
    punc_move_doubles(cursor, &summary->adm.magnetic_charge, 1);
    punc_move_doubles(cursor, summary->adm.momentum, 3);
    punc_move_doubles(cursor, summary->adm.angular_momentum, 3);
    punc_move_doubles(cursor, &summary->estimated_error, 1);
}

static void move_reason(punc_cursor *cursor, punc_horizon *horizon)
{
    const int length =
        punc_move_int(cursor, (int)strlen(horizon->reason), 0, sizeof horizon->reason - 1);
    punc_move_bytes(cursor, horizon->reason, length);
    for (int k = 0; k < length; k++) {
        cursor->failed |= horizon->reason[k] < ' ' || horizon->reason[k] > '~';
    }
}

static void move_horizon(punc_cursor *cursor, punc_found_horizon *horizon, int holes)
{
    punc_horizon *m = &horizon->measures;
    m->encloses = punc_move_int(cursor, (int)m->encloses, 1, (1 << holes) - 1);
    m->found = punc_move_int(cursor, m->found != 0, 0, 1);
    if (!m->found) {
        move_reason(cursor, m);
        return;
    }
    double *const scalars[] = {&m->area,
                               &m->areal_radius,
                               &m->irreducible_mass,
                               &m->mass,
                               &m->charge,
                               &m->magnetic_charge,
                               &m->spin,
                               &m->spin_gravitational,
                               &m->spin_electromagnetic,
                               &m->dimensionless_spin,
                               &m->mean_coordinate_radius,
                               &m->min_coordinate_radius,
                               &m->max_coordinate_radius,
                               &m->estimated_error};
    for (size_t k = 0; k < sizeof scalars / sizeof *scalars; k++) {
        punc_move_doubles(cursor, scalars[k], 1);
    }
    punc_move_doubles(cursor, m->coordinate_spin, 3);
    punc_move_doubles(cursor, m->centroid, 3);
    punc_move_doubles(cursor, m->center, 3);
    punc_shape *shape = &horizon->shape;
    punc_move_frame(cursor, &shape->frame);
    punc_basis *basis = &shape->basis;
    basis->degree = punc_move_int(cursor, basis->degree, 0, PUNC_MAX_SHAPE_DEGREE);
    basis->order = punc_move_int(cursor, basis->order, 0, basis->degree);
    punc_move_doubles(cursor, &basis->clustering, 1);
    cursor->failed |= !(basis->clustering >= 0 && basis->clustering <= 40);
    punc_move_array(cursor, &shape->coefficients, punc_basis_size(basis));
}

/* What the file leaves out of the data because it follows from the summary. */
static void restore_data(punc_solution *solution)
{
    const punc_summary *summary = &solution->summary;
    punc_state *state = &solution->data.state;
    solution->data.kind = punc_kind_of(summary->request.kind);
    state->system.count = summary->hole_count;
    state->error = summary->estimated_error;
    for (int n = 0; n < summary->hole_count; n++) {
        const punc_solved_hole *hole = &summary->holes[n];
        punc_body body = {hole->bare_mass, hole->charge, hole->magnetic_charge, {0}, {0}, {0}};
        memcpy(body.position, hole->position, sizeof body.position);
        memcpy(body.momentum, hole->momentum, sizeof body.momentum);
        memcpy(body.spin, hole->spin, sizeof body.spin);
        state->system.bodies[n] = punc_body_scaled(&body, 1 / solution->unit);
    }
}

static void move_body(punc_cursor *cursor, punc_solution *solution)
{
    punc_summary *summary = &solution->summary;
    move_summary(cursor, summary);
    punc_move_doubles(cursor, &solution->unit, 1);
    cursor->failed |= !(solution->unit > 0);
    if (cursor->in) {
        restore_data(solution);
    }
    solution->data.kind->move(cursor, &solution->data);
    memcpy(summary->resolution, solution->data.state.series.resolution, sizeof summary->resolution);
    const int holes = summary->hole_count;
    solution->horizon_count = punc_move_int(cursor, solution->horizon_count, 0, PUNC_MAX_HORIZONS);
    for (int k = 0; k < solution->horizon_count; k++) {
        move_horizon(cursor, &solution->horizons[k], holes);
    }
}

/* The oldest format that holds a solution, so that as many programs as possible can read it. */
static uint32_t format_of(const punc_solution *solution)
{
    const int of_request = punc_orbit_format(&solution->summary.request);
    const int of_series = punc_series_format(&solution->data.state.series);
    const int of_parts = of_request > of_series ? of_request : of_series;
    return of_parts > solution->data.kind->format ? of_parts : solution->data.kind->format;
}

static uint32_t checksum(const unsigned char *bytes, size_t size)
{
    return (uint32_t)crc32_z(0, bytes, size);
}

punc_status punc_solution_encode(const punc_solution *solution, unsigned char **bytes, size_t *size,
                                 punc_error *error)
{
    punc_solution copy = *solution; /* the movers assign to it, though not to its arrays */
    punc_cursor file = {0};
    move_body(&file, &copy);
    *size = HEADER_SIZE + file.at + CHECKSUM_SIZE;
    *bytes = malloc(*size);
    if (!*bytes) {
        return punc_out_of_memory(error);
    }
    memcpy(*bytes, MAGIC, sizeof MAGIC);
    file = (punc_cursor){.out = *bytes, .at = sizeof MAGIC};
    punc_move_u32(&file, &(uint32_t){format_of(solution)});
    move_body(&file, &copy);
    punc_move_u32(&file, &(uint32_t){checksum(*bytes, file.at)});
    return PUNC_OK;
}

static punc_status check_envelope(const unsigned char *bytes, size_t size, punc_error *error)
{
    if (size < HEADER_SIZE + CHECKSUM_SIZE || memcmp(bytes, MAGIC, sizeof MAGIC) != 0) {
        return PUNC_FAIL(error, PUNC_CORRUPT_FILE, NULL,
                         "this is not a solution file, or its start is damaged; get one from "
                         "'punctured solve -o' or from a solution's /file route");
    }
    uint32_t version = 0;
    uint32_t stored = 0;
    punc_move_u32(&(punc_cursor){.in = bytes, .size = size, .at = sizeof MAGIC}, &version);
    punc_move_u32(&(punc_cursor){.in = bytes, .size = size, .at = size - CHECKSUM_SIZE}, &stored);
    if (stored != checksum(bytes, size - CHECKSUM_SIZE) || version == 0) {
        return PUNC_FAIL(error, PUNC_CORRUPT_FILE, NULL,
                         "the solution file is cut off or damaged (its checksum does not match); "
                         "copy or download it again");
    }
    if (version > PUNC_FORMAT_VERSION) {
        return PUNC_FAIL(error, PUNC_NEWER_FILE, NULL,
                         "the solution file has format %u, and this library reads up to %d; "
                         "upgrade it",
                         (unsigned)version, PUNC_FORMAT_VERSION);
    }
    return PUNC_OK;
}

punc_status punc_solution_decode(const void *bytes, size_t size, punc_solution **solution,
                                 punc_error *error)
{
    *solution = NULL;
    const punc_status status = check_envelope(bytes, size, error);
    if (status) {
        return status;
    }
    punc_solution *made = calloc(1, sizeof *made);
    if (!made) {
        return punc_out_of_memory(error);
    }
    punc_cursor file = {.in = bytes, .size = size - CHECKSUM_SIZE, .at = HEADER_SIZE};
    move_body(&file, made);
    if (file.failed || file.at != file.size) {
        punc_solution_free(made);
        return file.out_of_memory
                   ? punc_out_of_memory(error)
                   : PUNC_FAIL(error, PUNC_CORRUPT_FILE, NULL,
                               "the solution file is damaged near byte %zu; solve it again",
                               file.at);
    }
    *solution = made;
    return PUNC_OK;
}

/* Reads to the end, so that pipes work too, but gives up early on what is no solution file.
 * Returns 0 or an errno value. */
static int read_all(FILE *stream, unsigned char **bytes, size_t *size)
{
    for (size_t capacity = 1 << 16; capacity <= MAX_FILE_SIZE; capacity *= 2) {
        unsigned char *grown = realloc(*bytes, capacity);
        if (!grown) {
            return ENOMEM;
        }
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity - *size, stream);
        if (*size < capacity || memcmp(grown, MAGIC, sizeof MAGIC) != 0) {
            return ferror(stream) ? errno : 0;
        }
    }
    return EFBIG;
}

punc_status punc_solution_load(const char *path, punc_solution **solution, punc_error *error)
{
    unsigned char *bytes = NULL;
    size_t size = 0;
    FILE *stream = fopen(path, "rb");
    const int cause = stream ? read_all(stream, &bytes, &size) : errno;
    punc_status status = PUNC_IO_ERROR;
    *solution = NULL;
    if (stream && !cause) {
        status = punc_solution_decode(bytes, size, solution, error);
    } else {
        punc_error_set(error, status, NULL, "cannot read %s: %s", path, strerror(cause));
    }
    if (stream) {
        fclose(stream);
    }
    free(bytes);
    return status;
}
