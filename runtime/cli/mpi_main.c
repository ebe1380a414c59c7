/* echelon-mpi. Each rank starts the ordinary echelon, and carries its packets to and from the other ranks.
 *
 * So MPI and the solvers never share a process. Ipopt's sequential MUMPS has an MPI_Init and an MPI_Finalize of its
 * own, and every task is a fork, which MPI's fast networks do not always survive. */
#include "lang/base/watch.h"
#include "runtime/cli/process.h"
#include "runtime/parallel/packet.h"
#include "runtime/system/installation.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <mpi.h>
#include <poll.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* MPI's own waits spin. The relay naps instead, for a share of the time that nothing has happened. */
static const double NAP_SHARE = 0.05, SHORTEST_NAP = 1e-4, LONGEST_NAP = 0.02;

enum { TAG, SIGNAL_EXIT_BASE = 128 };

typedef struct {
    int rank, size;
    int peers;     /* for rank 0 all the others, and for those rank 0 */
    pid_t command; /* 0 if it could not start */
    int socket;    /* -1 once the command has ended */

    Packet outgoing;
    MPI_Request sending;
    int told; /* how many peers have been told of that end */

    Packet incoming;
    size_t incoming_size; /* 0 if no packet is waiting for the command */
    int ended;            /* how many peers' commands have */
} Relay;

/* mpirun gives a rank a terminal for its output, wherever that goes in the end; hence NO_COLOR. */
static int spawn(Relay *relay, char **words, char *setting) {
    char no_colour[] = "NO_COLOR=1";
    VECTOR(char *) environment = {0};
    VECTOR_PUSH(environment, setting);
    VECTOR_PUSH(environment, no_colour);
    for (char **variable = environ; *variable; variable++)
        VECTOR_PUSH(environment, *variable);
    VECTOR_PUSH(environment, NULL);
    /* In a group of its own, the command gets a signal only once, from the relay. But it could not read a terminal. */
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, isatty(STDIN_FILENO) ? 0 : POSIX_SPAWN_SETPGROUP);
    int failure = posix_spawn(&relay->command, words[0], NULL, &attributes, words, environment.items);
    posix_spawnattr_destroy(&attributes);
    VECTOR_FREE(environment);
    return failure;
}

/* Returns 0 or the error. */
static int connect_command(Relay *relay, char **words) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) != 0)
        return errno;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    relay->socket = ends[0];
    Text setting = {0};
    text_printf(&setting, RELAY_VARIABLE "=%d %d %d", ends[1], relay->rank, relay->size);
    int failure = spawn(relay, words, setting.items);
    close(ends[1]);
    text_free(&setting);
    return failure;
}

static void start_command(Relay *relay, char **words) {
    Text path = {0};
    installation_append_neighbour(&path, "echelon");
    words[0] = path.items;
    int failure = connect_command(relay, words);
    if (failure != 0 && relay->rank == 0)
        fprintf(stderr, "echelon-mpi: error: cannot run %s: %s\nhint: keep echelon and echelon-mpi in one folder\n",
                path.items, strerror(failure));
    text_free(&path);
}

static void signal_command(const Relay *relay) {
    if (relay->command > 0)
        kill(relay->command, SIGTERM);
}

static bool must_wait(ssize_t result) {
    return result < 0 && (errno == EAGAIN || errno == EINTR);
}

static bool is_sending(Relay *relay) {
    int is_done = 0;
    MPI_Test(&relay->sending, &is_done, MPI_STATUS_IGNORE);
    return !is_done;
}

static bool send_to(Relay *relay, int rank, int length) {
    MPI_Isend(relay->outgoing.bytes, length, MPI_BYTE, rank, TAG, MPI_COMM_WORLD, &relay->sending);
    return true;
}

static bool tell_of_end(Relay *relay) {
    if (relay->told == relay->peers)
        return false;
    relay->told++;
    return send_to(relay, relay->rank == 0 ? relay->told : 0, 0);
}

/* This and pass_inward return whether anything happened. */
static bool pass_outward(Relay *relay) {
    if (is_sending(relay))
        return false;
    if (relay->socket < 0)
        return tell_of_end(relay);
    ssize_t size = recv(relay->socket, &relay->outgoing, sizeof relay->outgoing, MSG_DONTWAIT);
    if (must_wait(size))
        return false;
    if (size > 0)
        return send_to(relay, relay->outgoing.rank, (int)size - PACKET_HEAD);
    close(relay->socket);
    relay->socket = -1;
    return true;
}

static bool receive(Relay *relay) {
    MPI_Status status;
    int has_arrived = 0, length = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD, &has_arrived, &status);
    if (!has_arrived)
        return false;
    MPI_Recv(relay->incoming.bytes, PACKET_BYTES, MPI_BYTE, status.MPI_SOURCE, TAG, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_BYTE, &length);
    relay->incoming.rank = status.MPI_SOURCE;
    relay->incoming_size = PACKET_HEAD + (size_t)length;
    relay->ended += length == 0;
    if (length == 0 && relay->rank > 0)
        signal_command(relay);
    return true;
}

static bool pass_inward(Relay *relay) {
    if (relay->incoming_size == 0 && !receive(relay))
        return false;
    if (relay->socket >= 0 &&
        must_wait(send(relay->socket, &relay->incoming, relay->incoming_size, MSG_DONTWAIT | MSG_NOSIGNAL)))
        return false;
    relay->incoming_size = 0;
    return true;
}

static void nap(const Relay *relay, double idle_seconds) {
    double seconds = fmax(SHORTEST_NAP, fmin(NAP_SHARE * idle_seconds, LONGEST_NAP));
    int events = (relay->sending == MPI_REQUEST_NULL ? POLLIN : 0) | (relay->incoming_size > 0 ? POLLOUT : 0);
    ppoll(&(struct pollfd){.fd = events ? relay->socket : -1, .events = (short)events}, 1,
          &(struct timespec){.tv_nsec = (long)(seconds * 1e9)}, NULL);
}

static bool is_over(Relay *relay) {
    return relay->socket < 0 && relay->told == relay->peers && relay->ended == relay->peers && !is_sending(relay);
}

static void carry_packets(Relay *relay, const volatile sig_atomic_t *interrupted) {
    bool has_signalled = false;
    for (double active = watch_now(); !is_over(relay);) {
        if (*interrupted && !has_signalled) {
            signal_command(relay);
            has_signalled = true;
        }
        bool has_sent = pass_outward(relay), has_received = pass_inward(relay);
        if (has_sent || has_received)
            active = watch_now();
        else
            nap(relay, watch_now() - active);
    }
}

static int exit_code_of_command(const Relay *relay) {
    int status = 0;
    if (relay->command == 0 || waitpid(relay->command, &status, 0) < 0)
        return EXIT_FAILURE;
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_EXIT_BASE + WTERMSIG(status);
}

int main(int count, char **words) {
    Relay relay = {.socket = -1, .sending = MPI_REQUEST_NULL};
    MPI_Init(&count, &words);
    MPI_Comm_rank(MPI_COMM_WORLD, &relay.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &relay.size);
    relay.peers = relay.rank == 0 ? relay.size - 1 : 1;
    signal(SIGCHLD, SIG_DFL);
    const volatile sig_atomic_t *interrupted = process_catch_interrupts();
    start_command(&relay, words);
    carry_packets(&relay, interrupted);
    int code = exit_code_of_command(&relay);
    MPI_Finalize();
    /* Open MPI never frees some of its memory, which a leak checker would report on a normal exit. */
    _exit(relay.rank == 0 ? code : EXIT_SUCCESS);
}
