/* What passes between echelon and the echelon-mpi that started it, over a socket that keeps packets apart. */
#ifndef ECHELON_PARALLEL_PACKET_H
#define ECHELON_PARALLEL_PACKET_H

#include <stddef.h>

/* In echelon's environment: the socket's descriptor, the rank and the number of ranks. */
#define RELAY_VARIABLE "ECHELON_RELAY"

/* Small enough for MPI to send without waiting for the receiver. */
enum { PACKET_BYTES = 4000 };

/* One without bytes says that the rank's command has ended. */
typedef struct {
    int rank; /* where it goes, or where it came from */
    char bytes[PACKET_BYTES];
} Packet;

enum { PACKET_HEAD = offsetof(Packet, bytes) };

#endif
