/* Notes whom the program's Unix sockets are connected to, which /proc does not tell the daemon. */
#include <sys/socket.h>
#include <sys/stat.h>

#include "clock_library.h"

static int as_connect(int fd, const struct sockaddr *address, socklen_t size);
HIDDEN(as_connect, "connect");

static int as_connect(int fd, const struct sockaddr *address, socklen_t size)
{
    const int result = next_as_connect()(fd, address, size);
    struct ucred peer;
    struct stat64 socket;

    if (result == 0 && address->sa_family == AF_UNIX && fstat64(fd, &socket) == 0 &&
        getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer}) == 0)
        page()->connections[page()->connection_count++ % CLOCK_RECENT_CONNECTIONS] =
            (struct clock_connection){socket.st_ino, peer.pid};
    return result;
}
REPLACE(connect, as_connect);
