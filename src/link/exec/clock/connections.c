/* The program's connections, as far as time and the daemon are concerned. */
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "clock_library.h"

static int as_connect(int fd, const struct sockaddr *address, socklen_t size);
HIDDEN(as_connect, "connect");
HIDDEN(listen, "listen");

/* TCP would hold small writes back for 40 ms of real time, in which the program looks idle. */
static void send_without_delay(int fd)
{
    const int cause = errno;

    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    errno = cause;
}

/* /proc does not tell the daemon whom a Unix socket is connected to. */
static void note_peer(int fd)
{
    struct ucred peer;
    struct stat64 socket;

    if (fstat64(fd, &socket) == 0 &&
        getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) == 0)
        page()->connections[page()->connection_count++ % CLOCK_RECENT_CONNECTIONS] =
            (struct clock_connection){socket.st_ino, peer.pid};
}

static int as_connect(int fd, const struct sockaddr *address, socklen_t size)
{
    const int result = next_as_connect()(fd, address, size);

    if (result < 0 && errno != EINPROGRESS)
        return result;
    if (address->sa_family == AF_UNIX)
        note_peer(fd);
    else if (address->sa_family == AF_INET || address->sa_family == AF_INET6)
        send_without_delay(fd);
    return result;
}
REPLACE(connect, as_connect);

/* The sockets that it accepts inherit the option. */
static int as_listen(int fd, int backlog)
{
    send_without_delay(fd);
    return next_listen()(fd, backlog);
}
REPLACE(listen, as_listen);
