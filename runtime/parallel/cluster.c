#include "runtime/parallel/cluster.h"

#include "runtime/parallel/packet.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

struct Cluster {
    int socket;
    Index rank, size;
    Text *arriving; /* by rank: the packets so far of a message, which travels as one field */
    VECTOR(Message) arrived;
    size_t taken;
};

Cluster *cluster_join(void) {
    char *setting = getenv(RELAY_VARIABLE);
    if (!setting)
        return NULL;
    Cluster joined = {.socket = (int)strtol(setting, &setting, 10)};
    joined.rank = (Index)strtoul(setting, &setting, 10);
    joined.size = (Index)strtoul(setting, &setting, 10);
    unsetenv(RELAY_VARIABLE);
    if (joined.rank >= joined.size || fcntl(joined.socket, F_SETFD, FD_CLOEXEC) != 0)
        return NULL;
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    joined.arriving = memory_zeroed(joined.size, sizeof(Text));
    return memory_duplicate(&joined, 1, sizeof joined);
}

void cluster_free(Cluster *cluster) {
    if (!cluster)
        return;
    for (Index rank = 0; rank < cluster->size; rank++)
        text_free(&cluster->arriving[rank]);
    for (size_t i = cluster->taken; i < cluster->arrived.count; i++)
        text_free(&cluster->arrived.items[i].text);
    VECTOR_FREE(cluster->arrived);
    free(cluster->arriving);
    free(cluster);
}

Index cluster_rank(const Cluster *cluster) {
    return cluster->rank;
}

Index cluster_size(const Cluster *cluster) {
    return cluster->size;
}

int cluster_descriptor(const Cluster *cluster) {
    return cluster->socket;
}

/* Takes the result of send or recv. The relay closes its socket only by dying, and then the job is over. */
static bool has_passed(ssize_t size) {
    if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR))
        _exit(EXIT_FAILURE);
    return size > 0;
}

static bool take_packet(Cluster *cluster) {
    Packet packet;
    ssize_t size = recv(cluster->socket, &packet, sizeof packet, MSG_DONTWAIT);
    if (!has_passed(size))
        return false;
    Text *bytes = &cluster->arriving[packet.rank];
    text_append_bytes(bytes, packet.bytes, (size_t)size - PACKET_HEAD);
    Bytes message = wire_take_bytes(&(Bytes){bytes->items, bytes->count});
    if (message.length > 0 || size == PACKET_HEAD) {
        VECTOR_PUSH(cluster->arrived, (Message){.rank = (Index)packet.rank});
        text_append_bytes(&VECTOR_LAST(cluster->arrived).text, message.bytes, message.length);
        text_free(bytes);
    }
    return true;
}

static void sleep_until(const Cluster *cluster, short events) {
    poll(&(struct pollfd){.fd = cluster->socket, .events = events}, 1, -1);
}

/* It reads while it waits, or two ranks that both have much to say would wait for each other. */
static void send_packet(Cluster *cluster, const Packet *packet, size_t length) {
    while (!has_passed(send(cluster->socket, packet, PACKET_HEAD + length, MSG_DONTWAIT | MSG_NOSIGNAL)))
        if (!take_packet(cluster))
            sleep_until(cluster, POLLIN | POLLOUT);
}

void cluster_send(Cluster *cluster, Index rank, const Text *message) {
    Packet packet = {.rank = (int)rank};
    Text field = {0};
    wire_put_bytes(&field, message->items, message->count);
    for (size_t sent = 0; sent < field.count; sent += PACKET_BYTES) {
        size_t length = field.count - sent < PACKET_BYTES ? field.count - sent : PACKET_BYTES;
        memcpy(packet.bytes, field.items + sent, length);
        send_packet(cluster, &packet, length);
    }
    text_free(&field);
}

bool cluster_receive(Cluster *cluster, Message *message) {
    while (cluster->taken == cluster->arrived.count) {
        cluster->taken = cluster->arrived.count = 0;
        if (!take_packet(cluster))
            return false;
    }
    *message = cluster->arrived.items[cluster->taken++];
    return true;
}

Message cluster_await(Cluster *cluster) {
    Message message;
    while (!cluster_receive(cluster, &message))
        sleep_until(cluster, POLLIN);
    return message;
}
