/* How much of the machine this process may use, within its container or batch job. */
#ifndef SERVER_BASE_MACHINE_H
#define SERVER_BASE_MACHINE_H

#include <stdint.h>

int machine_processors(void);
uint64_t machine_memory(void);

/* The memory that this process holds now, or 0 if that is unknown. */
uint64_t machine_resident_memory(void);

#endif
