/* All the kernels, for a file that compiles them for one level of vector instructions. */
#ifndef PUNC_CURVED_KERNEL_TABLE_H
#define PUNC_CURVED_KERNEL_TABLE_H

#include "curved/change.h"
#include "curved/physical.h"

static const punc_curved_kernels KERNELS = {influence,      fill_terms,  form_sources,
                                            measure_change, fill_fields, fill_slice};

#endif
