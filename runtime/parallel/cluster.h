/* Messages between the commands that echelon-mpi runs, one on each rank. Rank 0 is the user's command, and the others
 * talk only to it. */
#ifndef ECHELON_PARALLEL_CLUSTER_H
#define ECHELON_PARALLEL_CLUSTER_H

#include "runtime/system/wire.h"

typedef struct Cluster Cluster;

/* NULL unless echelon-mpi started this process. */
Cluster *cluster_join(void);
/* Accepts NULL. */
void cluster_free(Cluster *cluster);

Index cluster_rank(const Cluster *cluster);
Index cluster_size(const Cluster *cluster);
/* Becomes readable when there may be more to receive. */
int cluster_descriptor(const Cluster *cluster);

/* The message must not be empty. */
void cluster_send(Cluster *cluster, Index rank, const Text *message);

typedef struct {
    Index rank;
    Text text; /* empty if that rank has ended */
} Message;

/* Returns false if none has arrived. The caller frees the text. */
bool cluster_receive(Cluster *cluster, Message *message);
/* Sleeps until one does. */
Message cluster_await(Cluster *cluster);

#endif
