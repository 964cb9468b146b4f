/* The one call of MPI that the thorns make. In flesh.c, a file carries the message. */
#ifndef STAND_IN_MPI_H
#define STAND_IN_MPI_H

enum { MPI_COMM_WORLD, MPI_BYTE = 1, MPI_INT = sizeof(int) };

int MPI_Bcast(void *buffer, int count, int type, int root, int communicator);

#endif
