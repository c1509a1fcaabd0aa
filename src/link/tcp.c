#include "cohil/link/tcp.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cohil/base/name.h"

static bool parse_port(const char *text, uint16_t *port)
{
    size_t digits = strspn(text, "0123456789");
    unsigned long number = strtoul(text, NULL, 10);

    *port = (uint16_t)number;
    return digits > 0 && text[digits] == '\0' && number <= UINT16_MAX;
}

bool tcp_address_parse(const char *text, struct tcp_address *address, struct error *error)
{
    const char *colon = strrchr(text, ':');
    const char *host = text;
    size_t size = colon ? (size_t)(colon - text) : 0;

    if (!parse_port(colon ? colon + 1 : text, &address->port))
        return fail(error, "'%s' is not [HOST:]PORT with a port from 0 to 65535", text);
    if (size > 2 && host[0] == '[' && host[size - 1] == ']') {
        host++;
        size -= 2;
    }
    if (size >= sizeof address->host)
        return fail(error, "the host name in '%s' is too long", text);
    if (size == 0)
        snprintf(address->host, sizeof address->host, "127.0.0.1");
    else
        snprintf(address->host, sizeof address->host, "%.*s", (int)size, host);
    return true;
}

struct tcp_address_text tcp_address_format(const struct tcp_address *address)
{
    struct tcp_address_text result;

    snprintf(result.text, sizeof result.text, strchr(address->host, ':') ? "[%s]:%u" : "%s:%u",
             address->host, address->port);
    return result;
}

bool tcp_address_is_numeric(const struct tcp_address *address)
{
    struct in6_addr ip;

    return inet_pton(AF_INET, address->host, &ip) == 1 ||
           inet_pton(AF_INET6, address->host, &ip) == 1;
}

bool tcp_address_is_loopback(const struct tcp_address *address)
{
    struct in_addr ip4;
    struct in6_addr ip6;

    if (inet_pton(AF_INET, address->host, &ip4) == 1)
        return ntohl(ip4.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
    if (inet_pton(AF_INET6, address->host, &ip6) == 1)
        return IN6_IS_ADDR_LOOPBACK(&ip6);
    return name_equal(address->host, "localhost");
}

static int listen_at(const struct addrinfo *info)
{
    int fd = socket(info->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    int on = 1;
    int cause;

    if (fd < 0)
        return -1;
    setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (bind(fd, info->ai_addr, info->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0)
        return fd;
    cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

static void read_bound_address(int fd, struct tcp_address *address)
{
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char port[8];

    if (getsockname(fd, (struct sockaddr *)&bound, &size) == 0 &&
        getnameinfo((struct sockaddr *)&bound, size, address->host, sizeof address->host, port,
                    sizeof port, NI_NUMERICHOST | NI_NUMERICSERV) == 0)
        parse_port(port, &address->port);
}

/* Most CAN clients speak only IPv4, so a name with addresses of both kinds gets that one. */
static const struct addrinfo *preferred(const struct addrinfo *found)
{
    for (const struct addrinfo *info = found; info; info = info->ai_next)
        if (info->ai_family == AF_INET)
            return info;
    return found;
}

int tcp_listen(struct tcp_address *address, struct error *error)
{
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found;
    char port[8];
    int status, fd;

    snprintf(port, sizeof port, "%u", address->port);
    status = getaddrinfo(address->host, port, &hints, &found);
    if (status != 0 || !found) {
        error_set(error, NOWHERE, "cannot listen on %s: %s", address->host, gai_strerror(status));
        return -1;
    }
    fd = listen_at(preferred(found));
    status = errno;
    freeaddrinfo(found);
    if (fd >= 0)
        read_bound_address(fd, address);
    else
        error_set(error, NOWHERE, "cannot listen on %s: %s%s", tcp_address_format(address).text,
                  strerror(status), status == EADDRINUSE ? "; port 0 picks a free one" : "");
    return fd;
}
