#include "formats/tracks/eccentricity_report.h"

#include "formats/documents/request_document.h"
#include "formats/json/json_build.h"
#include "formats/text/text.h"

#include <math.h>

json_t *eccentricity_document(const punc_eccentricity *measured)
{
    const punc_eccentricity *m = measured;
    const size_t count = (size_t)m->point_count;
    json_t *fit = json_pack(
        "{sf sf sf sf sf sf sf sf so so so so}", "from", m->from, "to", m->to, "orbits", m->orbits,
        "residual", m->residual, "initial_eccentricity", m->initial_eccentricity, "initial_anomaly",
        m->initial_anomaly, "initial_frequency", m->initial_frequency, "radial_frequency",
        m->radial_frequency, "time", document_numbers(count, m->time), "frequency",
        document_numbers(count, m->frequency), "fitted", document_numbers(count, m->fitted),
        "trend", document_numbers(count, m->trend));
    return json_pack("{sf sf sb s[s*] s{sf sf} so so}", "eccentricity", m->eccentricity, "error",
                     m->error, "corrected", m->corrected, "warnings", m->warning, "correction",
                     "tangential_momentum", m->tangential_change, "radial_momentum",
                     m->radial_change, "request", document_request(&m->request), "fit", fit);
}

/* ---- The plot ---- */

enum { LEFT = 80, RIGHT = 700, TOP = 40, BOTTOM = 350 };

typedef struct plot_axis {
    double low, high;
    double start, end; /* in pixels */
} plot_axis;

static double pixel(const plot_axis *axis, double value)
{
    return axis->start + (value - axis->low) / (axis->high - axis->low) * (axis->end - axis->start);
}

/* 1, 2 or 5 times a power of ten, for at most ten ticks. */
static double tick_step(const plot_axis *axis)
{
    const double least = (axis->high - axis->low) / 10;
    const double power = pow(10, ceil(log10(least)));
    return power / (power / 5 >= least ? 5 : power / 2 >= least ? 2 : 1);
}

static void draw_ticks(FILE *svg, const plot_axis *axis, bool upright)
{
    const double step = tick_step(axis), first = ceil(axis->low / step);
    for (int k = 0; k <= 10 && (first + k) * step <= axis->high; k++) {
        const double value = (first + k) * step, at = pixel(axis, value);
        if (upright) {
            fprintf(svg, "<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, at, RIGHT);
            fprintf(svg, "<text x='%d' y='%.1f' text-anchor='end'>", LEFT - 6, at + 4);
        } else {
            fprintf(svg, "<path d='M%.1f %dV%d' stroke='#ddd'/>", at, TOP, BOTTOM);
            fprintf(svg, "<text x='%.1f' y='%d'>", at, BOTTOM + 18);
        }
        fprintf(svg, "%g</text>\n", value);
    }
}

/* Its amplitude is the eccentricity. */
static double oscillation(const punc_eccentricity *m, const double *frequencies, int i)
{
    return (frequencies[i] / m->trend[i] - 1) / 2;
}

static void draw_curves(FILE *svg, const punc_eccentricity *m, const plot_axis *x,
                        const plot_axis *y)
{
    for (int i = 0; i < m->point_count; i++) {
        fprintf(svg, "<circle cx='%.1f' cy='%.1f' r='2.5' fill='#2a6fbb'/>\n", pixel(x, m->time[i]),
                pixel(y, oscillation(m, m->frequency, i)));
    }
    fputs("<polyline fill='none' stroke='#d9631e' stroke-width='1.5' points='", svg);
    for (int i = 0; i < m->point_count; i++) {
        fprintf(svg, "%.1f,%.1f ", pixel(x, m->time[i]), pixel(y, oscillation(m, m->fitted, i)));
    }
    fputs("'/>\n", svg);
}

char *eccentricity_plot(const punc_eccentricity *measured)
{
    double reach = 1e-4;
    for (int i = 0; i < measured->point_count; i++) {
        reach = fmax(reach, fabs(oscillation(measured, measured->frequency, i)));
        reach = fmax(reach, fabs(oscillation(measured, measured->fitted, i)));
    }
    const plot_axis x = {measured->from, measured->to, LEFT, RIGHT};
    const plot_axis y = {-1.1 * reach, 1.1 * reach, BOTTOM, TOP};
    text_builder builder;
    if (!text_begin(&builder)) {
        return NULL;
    }
    FILE *svg = builder.stream;
    fputs("<svg xmlns='http://www.w3.org/2000/svg' width='720' height='400' viewBox='0 0 720 400' "
          "font-family='sans-serif' font-size='13' text-anchor='middle'>\n"
          "<rect width='720' height='400' fill='white'/>\n",
          svg);
    draw_ticks(svg, &x, false);
    draw_ticks(svg, &y, true);
    draw_curves(svg, measured, &x, &y);
    fprintf(svg,
            "<text x='390' y='24'>e = %.4f ± %.4f: the track (dots) and the fit (line)</text>\n"
            "<text x='390' y='390'>t</text>\n"
            "<text transform='translate(18 195) rotate(-90)'>(Ω / trend − 1) / 2</text>\n</svg>",
            measured->eccentricity, fmax(measured->error, 1e-4));
    return text_finish(&builder);
}
