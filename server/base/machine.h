/* How much of the machine this process may use, within its container or batch job. */
#ifndef SERVER_BASE_MACHINE_H
#define SERVER_BASE_MACHINE_H

#include <stdint.h>

/* The processors that it may use, as far as machine_affordable allows. */
int machine_processors(void);
uint64_t machine_memory(void);

/* How many of these threads would each have the memory for a usual binary; at least 1. */
int machine_affordable(double threads);

/* Under a limit on the address space (ulimit -v or -d), makes threads reserve little of it. Call it
 * before any thread starts. */
void machine_fit_address_space(void);

/* A clause that names that limit, for the end of a message; empty if there is none. */
enum { MACHINE_NOTE_SIZE = 96 };
const char *machine_limit_note(char note[MACHINE_NOTE_SIZE]);

/* Lets replies have a processor ahead of the calling thread, and of the threads that it starts. */
void machine_give_way_to_replies(void);

/* The memory that this process holds now, or 0 if that is unknown. */
uint64_t machine_resident_memory(void);

#endif
