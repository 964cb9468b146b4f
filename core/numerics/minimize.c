#include "numerics/minimize.h"

#include "numerics/matrix.h"

#include <math.h>

enum { MAX_STEPS = 200, SIZE = PUNC_MAX_PARAMETERS };

#define DIFFERENCE_STEP 1e-7
#define SETTLED 1e-4 /* a fall in the sum of squares that moves no parameter by 1% of its error */

typedef struct normal_equations {
    double matrix[SIZE * SIZE];
    double descent[SIZE];
} normal_equations;

static double sum_of_squares(const punc_fit_problem *problem, const double *parameters)
{
    problem->residuals(problem->context, parameters, problem->workspace);
    return punc_inner((size_t)problem->residual_count, problem->workspace, problem->workspace);
}

static void linearize(const punc_fit_problem *problem, double *parameters, normal_equations *out)
{
    const int count = problem->parameter_count;
    const size_t rows = (size_t)problem->residual_count;
    double *residuals = problem->workspace, *slopes = residuals + rows;
    problem->residuals(problem->context, parameters, residuals);
    for (int j = 0; j < count; j++) {
        double *slope = slopes + j * rows;
        const double kept = parameters[j];
        parameters[j] += DIFFERENCE_STEP;
        problem->residuals(problem->context, parameters, slope);
        parameters[j] = kept;
        punc_add_scaled(rows, -1, residuals, slope);
        punc_rescale(rows, 1 / DIFFERENCE_STEP, slope);
        out->descent[j] = -punc_inner(rows, slope, residuals);
    }
    punc_multiply_bt(count, problem->residual_count, count, slopes, slopes, out->matrix);
}

static bool factorize(punc_fit_problem *problem, const normal_equations *normal, double damping)
{
    const int count = problem->parameter_count;
    memcpy(problem->factor, normal->matrix, sizeof normal->matrix);
    for (int j = 0; j < count; j++) {
        problem->factor[j * count + j] *= 1 + damping;
    }
    return punc_cholesky_factor(count, problem->factor);
}

bool punc_minimize(punc_fit_problem *problem, double *parameters)
{
    const size_t count = (size_t)problem->parameter_count;
    normal_equations normal = {0};
    double damping = 1e-3;
    double sum = sum_of_squares(problem, parameters);
    linearize(problem, parameters, &normal);
    for (int step = 0; step < MAX_STEPS && factorize(problem, &normal, damping); step++) {
        double trial[SIZE];
        memcpy(trial, normal.descent, sizeof trial);
        punc_cholesky_solve(problem->parameter_count, problem->factor, trial);
        punc_add_scaled(count, 1, parameters, trial);
        const double fall = sum - sum_of_squares(problem, trial);
        if (fall > 0) {
            memcpy(parameters, trial, count * sizeof *trial);
            linearize(problem, parameters, &normal);
            sum -= fall;
        }
        /* Heavy damping makes the fall small too. An undamped step must promise little more. */
        if (fabs(fall) < SETTLED && factorize(problem, &normal, 0) &&
            punc_variance(problem, normal.descent) < 1) {
            return true;
        }
        damping *= fall > 0 ? 0.1 : 4;
    }
    return false;
}

double punc_variance(const punc_fit_problem *problem, const double *gradient)
{
    const size_t count = (size_t)problem->parameter_count;
    double solved[SIZE];
    memcpy(solved, gradient, count * sizeof *gradient);
    punc_cholesky_solve(problem->parameter_count, problem->factor, solved);
    return punc_inner(count, gradient, solved);
}
