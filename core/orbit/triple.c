/* The inner orbit is chosen in the binary's own frame. The third hole's potential shrinks lengths
 * there by psi^2 and raises momenta by as much, and the outer motion boosts them. The boost is that
 * of the canonical variables at first post-Newtonian order (Damour, Jaranowski and Schaefer, Phys.
 * Rev. D 62, 021501), with its Lorentz factors kept whole. Tides are left out. */
#include "orbit/triple.h"

#include "base/vector.h"
#include "orbit/placing.h"

/* The binary's own frame. */
typedef struct rest_frame {
    double psi2;
    double boost[3], gamma; /* the first is gamma times the velocity */
} rest_frame;

static rest_frame frame_of(const punc_hole *binary, const punc_hole *third)
{
    const double energy = hypot(third->mass, punc_norm(third->momentum));
    const double psi = 1 + energy / (2 * punc_distance(binary->position, third->position));
    rest_frame frame = {.psi2 = psi * psi};
    for (int i = 0; i < 3; i++) {
        frame.boost[i] = binary->momentum[i] / (frame.psi2 * binary->mass);
    }
    frame.gamma = hypot(1, punc_norm(frame.boost));
    return frame;
}

/* Multiplies a vector by psi^2, and its part along the boost by gamma; or undoes that. */
static void stretch(const rest_frame *frame, bool undo, double vector[3])
{
    const double along =
        punc_dot(frame->boost, vector) / (frame->gamma + 1) / (undo ? -frame->gamma : 1);
    for (int i = 0; i < 3; i++) {
        vector[i] = (vector[i] + along * frame->boost[i]) * (undo ? 1 / frame->psi2 : frame->psi2);
    }
}

/* The part of the first hole's momentum that is owed to the binary's motion: its share of the
 * whole, and the impulse between two instants that are simultaneous in the other frame. */
static void carried_momentum(const punc_hole holes[2], const punc_hole *binary,
                             const rest_frame *frame, const punc_relative *motion,
                             double carried[3])
{
    const double r = punc_norm(motion->offset), p = punc_norm(motion->momentum);
    const punc_binary scaled = punc_binary_of(holes, r);
    const double share =
        (1 + (hypot(holes[0].mass, p) - hypot(holes[1].mass, p)) / binary->mass) / 2;
    const double impulse = punc_coupling(&scaled) * holes[0].mass * holes[1].mass /
                           (2 * r * r * r) * (scaled.mass[0] - scaled.mass[1]) *
                           punc_dot(frame->boost, motion->offset) / frame->gamma;
    for (int i = 0; i < 3; i++) {
        carried[i] = share * binary->momentum[i] + impulse * motion->offset[i];
    }
}

/* At first post-Newtonian order, in a form that stays sensible for fast or close holes. */
static double energy_of(const punc_hole holes[2], const punc_relative *motion)
{
    const double r = punc_norm(motion->offset), p = punc_norm(motion->momentum);
    const punc_binary scaled = punc_binary_of(holes, r);
    const double first = hypot(holes[0].mass, p), second = hypot(holes[1].mass, p);
    const double g = punc_coupling(&scaled), v = p / first, w = p / second;
    const double charged =
        g - 1 - (2 * g - 1 + punc_self_coupling(&scaled)) / (2 * scaled.separation);
    const double binding = (first * second * (1 + v * v + w * w + 3.5 * v * w) +
                            holes[0].mass * holes[1].mass * charged) /
                           r;
    return (first + second) / (1 + binding / (first + second));
}

/* Its spin is held to what a hole may have. The series would take more for a large quadrupole. */
punc_hole punc_merged(const punc_hole holes[2], const punc_relative *motion)
{
    punc_hole body = {.mass_kind = holes[0].mass_kind,
                      .mass = energy_of(holes, motion),
                      .charge = holes[0].charge + holes[1].charge,
                      .magnetic_charge = holes[0].magnetic_charge + holes[1].magnetic_charge};
    const double total = holes[0].mass + holes[1].mass;
    punc_cross(motion->offset, motion->momentum, body.spin);
    for (int n = 0; n < 2; n++) {
        const punc_hole *hole = &holes[n];
        for (int i = 0; i < 3; i++) {
            body.position[i] += hole->position[i] * hole->mass / total;
            body.momentum[i] += hole->momentum[i];
            body.spin[i] +=
                hole->spin[i] * (hole->spin_is_dimensionless ? hole->mass * hole->mass : 1);
        }
    }
    const double excess = fmax(punc_norm(body.spin) / (0.9 * body.mass * body.mass), 1);
    for (int i = 0; i < 3; i++) {
        body.spin[i] /= excess;
    }
    return body;
}

/* Its axes point to the third hole, along that hole's orbit, and along the orbit's axis. */
static punc_frame outer_frame(const punc_request *request)
{
    const punc_orbit_terms outer = punc_request_orbit_terms(request, PUNC_OUTER_ORBIT);
    const double c = cos(outer.ascending_node), s = sin(outer.ascending_node);
    const double tilt = cos(outer.inclination), rise = sin(outer.inclination);
    const double pole[3] = {s * rise, -c * rise, tilt};
    const double along = cos(outer.phase), across = sin(outer.phase);
    return punc_frame_about(pole, (const double[]){along * c - across * s * tilt,
                                                   along * s + across * c * tilt, across * rise});
}

punc_request punc_outer_request(const punc_triple *triple)
{
    const punc_frame frame = outer_frame(triple->request);
    const punc_orbit_terms outer = punc_request_orbit_terms(triple->request, PUNC_OUTER_ORBIT);
    punc_request request = *triple->request;
    request.hole_count = 2;
    request.holes[0] = triple->request->holes[2];
    request.holes[1] = triple->binary;
    punc_to_frame(&frame, triple->request->holes[2].spin, request.holes[0].spin);
    punc_to_frame(&frame, triple->binary.spin, request.holes[1].spin);
    punc_request_set_orbits(&request, &outer, NULL);
    return request;
}

/* Places the third hole and the binary as one body, and returns the binary's own frame. */
static rest_frame place_outer(const punc_triple *triple, double separation,
                              punc_orbit_momenta momenta, punc_hole bodies[2])
{
    const punc_frame frame = outer_frame(triple->request);
    punc_request pair = punc_outer_request(triple);
    punc_place_pair(&pair, separation, momenta);
    bodies[0] = triple->request->holes[2];
    bodies[1] = triple->binary;
    for (int n = 0; n < 2; n++) {
        punc_from_frame(&frame, pair.holes[n].position, bodies[n].position);
        punc_from_frame(&frame, pair.holes[n].momentum, bodies[n].momentum);
    }
    return frame_of(&bodies[1], &bodies[0]);
}

double punc_inner_stretch(const punc_triple *triple, double separation, punc_orbit_momenta momenta)
{
    punc_hole bodies[2];
    const rest_frame frame = place_outer(triple, separation, momenta, bodies);
    double offset[3] = {1, 0, 0};
    stretch(&frame, false, offset);
    return punc_norm(offset);
}

punc_request punc_place_triple(const punc_triple *triple, double separation,
                               punc_orbit_momenta momenta)
{
    punc_request request = *triple->request;
    punc_hole bodies[2], *holes = request.holes;
    const rest_frame frame = place_outer(triple, separation, momenta, bodies);
    punc_relative motion = {.offset = {triple->separation}};
    stretch(&frame, false, motion.offset);
    const punc_frame own = punc_frame_about(motion.offset, (const double[]){0, 0, 1});
    punc_from_frame(&own, (const double[]){0, -triple->momenta.tangential, -triple->momenta.inward},
                    motion.momentum);
    double carried[3];
    carried_momentum(holes, &bodies[1], &frame, &motion, carried);
    stretch(&frame, false, motion.momentum);

    punc_place_pair(&request, triple->separation, (punc_orbit_momenta){0});
    holes[2] = bodies[0];
    for (int i = 0; i < 3; i++) {
        holes[0].position[i] += bodies[1].position[i];
        holes[1].position[i] += bodies[1].position[i];
        holes[0].momentum[i] = motion.momentum[i] + carried[i];
        holes[1].momentum[i] = bodies[1].momentum[i] - holes[0].momentum[i];
    }
    punc_request_normalize(&request);
    return request;
}

/* The frame depends on the binary's mass, and so a little on the answer. */
punc_relative punc_inner_motion(const punc_hole holes[3], punc_hole *binary)
{
    punc_relative motion = {0};
    punc_subtract(holes[0].position, holes[1].position, motion.offset);
    *binary = punc_merged(holes, &motion);
    for (int pass = 0; pass < 30; pass++) {
        const rest_frame frame = frame_of(binary, &holes[2]);
        double carried[3];
        punc_subtract(holes[0].position, holes[1].position, motion.offset);
        stretch(&frame, false, motion.offset);
        carried_momentum(holes, binary, &frame, &motion, carried);
        punc_subtract(holes[0].momentum, carried, motion.momentum);
        stretch(&frame, true, motion.momentum);
        *binary = punc_merged(holes, &motion);
    }
    return motion;
}
