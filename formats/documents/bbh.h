/* TwoPunctures.bbh: the metadata file that kuibit, mayawaves and SimulationTools read. */
#ifndef FORMATS_DOCUMENTS_BBH_H
#define FORMATS_DOCUMENTS_BBH_H

#include "puncture.h"

/* Returns the file's text, to release with free(), or NULL if memory runs out. */
char *bbh_text(const punc_solution *solution);

#endif
