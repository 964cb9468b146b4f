#include "numerics/minimize.h"

#include "numerics/matrix.h"

#include <math.h>

enum { MAX_STEPS = 200, SIZE = PUNC_MAX_PARAMETERS + 1 };

#define DIFFERENCE_STEP 1e-7
#define SETTLED 1e-4   /* a fall in the sum of squares that moves no parameter by 1% of its error */
#define DEPENDENT 1e-8 /* the sine of the angle between a parameter's slope and those before it */

static double sum_of_squares(const punc_fit_problem *problem, const double *parameters)
{
    problem->residuals(problem->context, parameters, problem->workspace);
    return punc_inner((size_t)problem->residual_count, problem->workspace, problem->workspace);
}

/* Factorises the slopes by each parameter, with the residuals as one more row. */
static void linearize(punc_fit_problem *problem, double *parameters)
{
    const int count = problem->parameter_count;
    const size_t length = (size_t)problem->residual_count;
    double *residuals = problem->workspace + count * length;
    problem->residuals(problem->context, parameters, residuals);
    for (int j = 0; j < count; j++) {
        double *slope = problem->workspace + j * length;
        const double kept = parameters[j];
        parameters[j] += DIFFERENCE_STEP;
        problem->residuals(problem->context, parameters, slope);
        parameters[j] = kept;
        punc_add_scaled(length, -1, residuals, slope);
        punc_rescale(length, 1 / DIFFERENCE_STEP, slope);
    }
    punc_lq_factor(count + 1, problem->residual_count, problem->workspace, problem->factor);
}

static bool determines_all(int count, const double *lower)
{
    for (int j = 0; j < count; j++) {
        const double *row = lower + j * (count + 1);
        if (!(fabs(row[j]) > DEPENDENT * punc_length(j + 1, row))) {
            return false;
        }
    }
    return true;
}

/* The damping is one more residual for each parameter (More, Lecture Notes in Mathematics 630). */
static bool damped_step(const punc_fit_problem *problem, double damping, double *step)
{
    const int count = problem->parameter_count;
    const int width = 2 * count;
    double damped[SIZE * 2 * SIZE] = {0};
    double lower[SIZE * SIZE];
    for (int j = 0; j <= count; j++) {
        const double *row = problem->factor + j * (count + 1);
        memcpy(damped + j * width, row, count * sizeof *row);
        if (j < count) {
            damped[j * width + count + j] = sqrt(damping) * punc_length(count, row);
        }
    }
    punc_lq_factor(count + 1, width, damped, lower);
    for (int j = 0; j < count; j++) {
        step[j] = -lower[count * (count + 1) + j];
    }
    punc_transposed_solve(count, lower, count + 1, step);
    return determines_all(count, lower);
}

bool punc_minimize(punc_fit_problem *problem, double *parameters)
{
    const int count = problem->parameter_count;
    /* The part of the residuals that an undamped step would remove. */
    const double *removable = problem->factor + count * (count + 1);
    double trial[SIZE];
    double damping = 1e-3;
    double sum = sum_of_squares(problem, parameters);
    linearize(problem, parameters);
    for (int step = 0; step < MAX_STEPS && damped_step(problem, damping, trial); step++) {
        punc_add_scaled(count, 1, parameters, trial);
        const double fall = sum - sum_of_squares(problem, trial);
        if (fall > 0) {
            memcpy(parameters, trial, count * sizeof *trial);
            linearize(problem, parameters);
            sum -= fall;
        }
        /* Heavy damping makes the fall small too. An undamped step must promise little more. */
        if (fabs(fall) < SETTLED && determines_all(count, problem->factor) &&
            punc_length(count, removable) < 1) {
            return true;
        }
        damping *= fall > 0 ? 0.1 : 4;
    }
    return false;
}

double punc_variance(const punc_fit_problem *problem, const double *gradient)
{
    const int count = problem->parameter_count;
    double solved[SIZE];
    memcpy(solved, gradient, count * sizeof *gradient);
    punc_lower_solve(count, problem->factor, count + 1, solved);
    return punc_inner(count, solved, solved);
}
