/* Where the holes will go and for how long, well enough to size a mesh and to end a run. */
#ifndef PUNC_PLAN_COURSE_H
#define PUNC_PLAN_COURSE_H

#include "puncture.h"

typedef struct punc_outlook {
    punc_course course;
    double duration, duration_error;
    double reach; /* no hole gets further from the origin within the duration */
    double speed; /* at which one may go on from there */
} punc_outlook;

/* Every hole must have a found horizon. */
punc_outlook punc_outlook_of(const punc_solution *solution);

#endif
