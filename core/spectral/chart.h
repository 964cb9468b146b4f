/* A chart covers all of space with coordinates s and t in [0, 1] and an azimuth phi about an axis.
 * The Laplacian separates in them. There are two kinds: spheroidal (spheroidal.c) about two foci,
 * and spherical (spherical.c) about one.
 *
 * Fourier mode m of a function is an envelope times a polynomial in s and t. The envelope holds
 * the 1/r fall-off and, for the odd modes of a spherical chart, a factor sin(theta).
 */
#ifndef PUNC_SPECTRAL_CHART_H
#define PUNC_SPECTRAL_CHART_H

#include "base/batch.h"
#include "base/vector.h"

#include <stdbool.h>

typedef enum punc_chart_kind { PUNC_SPHEROIDAL, PUNC_SPHERICAL } punc_chart_kind;

typedef struct punc_chart {
    punc_chart_kind kind;
    punc_frame frame;   /* axes[2] is the axis, from focus 1 to focus 0; phi = 0 along axes[0] */
    double focus[2][3]; /* the same twice if spherical */
    double scale[4];    /* lengths that the nodes cluster on; see the two kinds */
    bool consistent;    /* its Poisson solver must be the exact inverse of the weak form */
} punc_chart;

/* A node on the s or t axis. In the weak form, that axis contributes to the energy of mode m
 *     stiffness (du/ds)^2 + m^2 barrier mass u^2. */
typedef struct punc_axis_node {
    double mass;
    double stiffness;
    double barrier;
    double envelope;       /* this axis's factor of the even envelope */
    double envelope_slope; /* the derivative of its logarithm */
    double position[2];    /* for the chart's own use in `place` */
} punc_axis_node;

/* A point of the half-plane phi = 0. */
typedef struct punc_meridian_point {
    double rho;
    double z[2];   /* the height above each focus */
    double metric; /* the Laplacian times this is the sum of the two axes' operators */
} punc_meridian_point;

typedef struct punc_location {
    punc_batch rho;
    punc_batch z[2];
    punc_batch cosine; /* of phi */
    punc_batch sine;
    punc_batch distance[2]; /* to each focus */
    punc_batch s;
    punc_batch t;
    punc_batch t_rest; /* 1 - t */
    punc_batch envelope;
    punc_batch kept[3]; /* what `locate` leaves for `differentiate` */
} punc_location;

/* Derivatives along rho ([0]) and z ([1]). */
typedef struct punc_jacobian {
    punc_batch s[2];
    punc_batch t[2];
    punc_batch envelope[2];          /* for even and for odd m */
    punc_batch envelope_slope[2][2]; /* [parity][direction] */
} punc_jacobian;

typedef struct punc_chart_methods {
    punc_axis_node (*axis_node)(const punc_chart *chart, int axis, double coordinate);
    punc_meridian_point (*place)(const punc_chart *chart, const punc_axis_node *s,
                                 const punc_axis_node *t);
    /* Completes a location from its rho, z and distances. */
    void (*locate)(const punc_chart *chart, punc_location *location);
    void (*differentiate)(const punc_chart *chart, const punc_location *location,
                          punc_jacobian *jacobian);
} punc_chart_methods;

const punc_chart_methods *punc_spheroidal_methods(void);
const punc_chart_methods *punc_spherical_methods(void);

static inline const punc_chart_methods *punc_methods_of(const punc_chart *chart)
{
    return chart->kind == PUNC_SPHEROIDAL ? punc_spheroidal_methods() : punc_spherical_methods();
}

/* Completes a location from its rho and z. */
void punc_locate_in_meridian(const punc_chart *chart, punc_location *location);

/* Locates the points origin + offsets. */
void punc_locate(const punc_chart *chart, const double origin[3], const punc_vectors *offsets,
                 punc_location *location);

/* Adds a vector with components along rho, phi and z to one in the caller's axes. */
void punc_add_cylindrical(const punc_chart *chart, const punc_location *location,
                          const punc_vectors *cylindrical, punc_vectors *sum);

/* distance + z, which is tiny below a focus near the axis, with all its digits. */
PUNC_INLINE double punc_distance_plus(double distance, double z, double rho)
{
    const double large = distance + fabs(z);
    return z > 0 ? large : rho * rho / large;
}

/* The derivative of envelope * polynomial along rho or z at point p. */
PUNC_INLINE double punc_mode_slope(const punc_jacobian *jacobian, int parity, int direction, int p,
                                   double polynomial, double by_s, double by_t)
{
    return jacobian->envelope[parity][p] *
               (by_s * jacobian->s[direction][p] + by_t * jacobian->t[direction][p]) +
           polynomial * jacobian->envelope_slope[parity][direction][p];
}

/* Modes are stored as 1, cos(phi), sin(phi), cos(2 phi), ...; the Nyquist mode is dropped. */
static inline int punc_mode_count(int azimuths)
{
    return azimuths - 1;
}

static inline int punc_mode_order(int mode)
{
    return (mode + 1) / 2;
}

static inline double punc_mode_value(int mode, double phi)
{
    const double angle = punc_mode_order(mode) * phi;
    return mode % 2 || mode == 0 ? cos(angle) : sin(angle);
}

/* A mode's derivative by phi is its rate times its partner. */
static inline int punc_mode_rate(int mode)
{
    return mode % 2 ? -punc_mode_order(mode) : punc_mode_order(mode);
}

static inline int punc_mode_partner(int mode)
{
    return mode % 2 ? mode + 1 : mode - (mode > 0);
}

/* Fills values[mode] with the first `count` modes at the location's azimuths; count is odd. */
void punc_mode_values(const punc_location *location, int count, punc_batch *values);

#endif
