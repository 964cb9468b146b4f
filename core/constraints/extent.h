/* Where a system of holes is, and how large. */
#ifndef PUNC_CONSTRAINTS_EXTENT_H
#define PUNC_CONSTRAINTS_EXTENT_H

#include "base/slice.h"
#include "base/vector.h"

/* The length on which a hole's own fields change. */
static inline double punc_body_size(const punc_body *body)
{
    return fmax(body->mass, fmax(punc_norm(body->momentum), sqrt(punc_norm(body->spin))));
}

/* Returns the radius of a ball that holds every hole and its strong field. */
static inline double punc_system_extent(const punc_system *system, double center[3])
{
    for (int i = 0; i < 3; i++) {
        center[i] = 0;
        for (int hole = 0; hole < system->count; hole++) {
            center[i] += system->bodies[hole].position[i] / system->count;
        }
    }
    double reach = 0;
    double size = 0;
    for (int hole = 0; hole < system->count; hole++) {
        reach = fmax(reach, punc_distance(system->bodies[hole].position, center));
        size += punc_body_size(&system->bodies[hole]);
    }
    return reach + size;
}

#endif
