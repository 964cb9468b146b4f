/* Makes the data from the keys, and fills Cartesian blocks with it. */
#include "TwoPunctures.h"
#include "keys.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { POINTS_AT_ONCE = 256 };

struct ini_data {
    punctured_data *data;
    _Atomic unsigned long revision; /* of the keys that it was made from */
};

static pthread_mutex_t making = PTHREAD_MUTEX_INITIALIZER;

static void print(const char *line)
{
    printf("TwoPunctures (punctured): %s\n", line);
}

static void record_results(const punc_solution *solution, const punctured_binary *binary)
{
    const punc_adm *total = &punc_solution_summary(solution)->adm;
    punc_solved_hole holes[2];
    punctured_holes(solution, binary, holes);
    twopunctures_record("par_m_plus", holes[0].bare_mass);
    twopunctures_record("par_m_minus", holes[1].bare_mass);
    twopunctures_record("mp_adm", holes[0].puncture_mass);
    twopunctures_record("mm_adm", holes[1].puncture_mass);
    twopunctures_record("E", total->mass);
    twopunctures_record("J1", total->angular_momentum[0]);
    twopunctures_record("J2", total->angular_momentum[1]);
    twopunctures_record("J3", total->angular_momentum[2]);
}

static void make(ini_data *made)
{
    const twopunctures_settings settings = twopunctures_read_keys();
    const bool from_file = settings.solution_file != NULL;
    punc_solution *solution = NULL;
    punc_error error;
    if (from_file ? punctured_load(settings.solution_file, &solution, &error)
                  : punctured_solve(&settings.binary, twopunctures_warn, &solution, &error)) {
        twopunctures_stop("%s%s%s", from_file ? settings.named_by : "", from_file ? ": " : "",
                          error.message);
    }
    if (from_file) {
        char line[TWOPUNCTURES_PATH_SIZE + 128];
        snprintf(line, sizeof line, "the holes come from %s (%s), and not from the parameters",
                 settings.named_by, settings.solution_file);
        print(line);
    }
    if (from_file || settings.verbose) {
        punctured_describe(solution, print);
    }
    punctured_warnings(solution, twopunctures_warn);
    if (punctured_has_charge(solution)) {
        twopunctures_warn("the holes are charged, and this interface has no Maxwell fields; "
                          "without those the constraints do not hold");
    }
    record_results(solution, from_file ? NULL : &settings.binary);

    punctured_data_free(made->data);
    if (punctured_data_create(solution, &settings.options, &made->data, &error)) {
        twopunctures_stop("%s", error.message);
    }
    made->revision = twopunctures_revision();
}

ini_data *TwoPunctures_make_initial_data(void)
{
    ini_data *made = calloc(1, sizeof *made);
    if (!made) {
        twopunctures_stop("out of memory");
    }
    if (twopunctures_read_own_file()) {
        print("keys were read from " TWOPUNCTURES_OWN_FILE);
    }
    make(made);
    return made;
}

void TwoPunctures_finalise(ini_data *data)
{
    if (data) {
        punctured_data_free(data->data);
        free(data);
    }
    twopunctures_reset_keys();
}

/* TwoPuncturesC reads the keys again for each block, so a caller may change them in between. */
static punctured_data *up_to_date(ini_data *data)
{
    if (!data) {
        twopunctures_stop("there is no data; call TwoPunctures_make_initial_data first");
    }
    if (data->revision != twopunctures_revision()) {
        pthread_mutex_lock(&making);
        if (data->revision != twopunctures_revision()) {
            make(data);
        }
        pthread_mutex_unlock(&making);
    }
    return data->data;
}

/* Points that are neighbours in the caller's arrays. Short rows join up into full batches. */
typedef struct run {
    punctured_data *data;
    const punctured_outputs *outputs;
    size_t first;
    size_t count;
    double points[3 * POINTS_AT_ONCE];
} run;

static void finish(run *pending)
{
    punc_error error;
    if (punctured_data_fill(pending->data, pending->count, pending->points, pending->outputs,
                            pending->first, twopunctures_warn, &error)) {
        twopunctures_stop("%s", error.message);
    }
    pending->count = 0;
}

static void add(run *pending, size_t index, double x, double y, double z)
{
    if (pending->count == POINTS_AT_ONCE || index != pending->first + pending->count) {
        finish(pending);
        pending->first = index;
    }
    double *point = pending->points + 3 * pending->count++;
    point[0] = x;
    point[1] = y;
    point[2] = z;
}

void TwoPunctures_Cartesian_interpolation(
    ini_data *data, const int *imin, const int *imax, const int *shape, const double *x,
    const double *y, const double *z, double *alp, double *psi, double *psix, double *psiy,
    double *psiz, double *psixx, double *psixy, double *psixz, double *psiyy, double *psiyz,
    double *psizz, double *gxx, double *gxy, double *gxz, double *gyy, double *gyz, double *gzz,
    double *kxx, double *kxy, double *kxz, double *kyy, double *kyz, double *kzz)
{
    const punctured_outputs outputs = {
        .fields = {[PUNC_GXX] = gxx, gxy, gxz, gyy, gyz, gzz, kxx, kxy, kxz, kyy, kyz, kzz, alp},
        .factor = {psi, psix, psiy, psiz, psixx, psixy, psixz, psiyy, psiyz, psizz},
    };
    for (int d = 0; d < 3; d++) {
        if (imin[d] < 0 || imax[d] > shape[d]) {
            twopunctures_stop("the range %d to %d along %c lies outside the %d points of the block",
                              imin[d], imax[d], "xyz"[d], shape[d]);
        }
    }
    run pending = {.data = up_to_date(data), .outputs = &outputs};
    for (int k = imin[2]; k < imax[2]; k++) {
        for (int j = imin[1]; j < imax[1]; j++) {
            const size_t row = (size_t)shape[0] * ((size_t)j + (size_t)shape[1] * (size_t)k);
            for (int i = imin[0]; i < imax[0]; i++) {
                add(&pending, row + (size_t)i, x[i], y[j], z[k]);
            }
        }
    }
    finish(&pending);
}

TwoPunctures_conformal_data TwoPunctures_conformal_at(ini_data *data, const double position[3])
{
    TwoPunctures_conformal_data at = {.lapse = 1}; /* for multiply_old_lapse */
    punctured_outputs outputs = {
        .fields = {[PUNC_CHI] = &at.chi, [PUNC_TRK] = &at.trace, [PUNC_ALP] = &at.lapse}};
    for (int k = 0; k < 6; k++) {
        outputs.fields[PUNC_GTXX + k] = &at.metric[k];
        outputs.fields[PUNC_ATXX + k] = &at.curvature[k];
    }
    for (int i = 0; i < 3; i++) {
        outputs.fields[PUNC_GTX + i] = &at.connection[i];
    }
    punc_error error;
    if (punctured_data_fill(up_to_date(data), 1, position, &outputs, 0, twopunctures_warn,
                            &error)) {
        twopunctures_stop("%s", error.message);
    }
    return at;
}
