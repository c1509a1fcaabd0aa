#include "http_guard.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cohil/base/name.h"

struct http_guard http_guard_make(struct arena *arena, const char *token, const char *host,
                                  uint16_t port)
{
    struct http_guard guard = {.token = token, .given_host = host};
    char own_host[HOST_NAME_MAX + 1] = "";

    gethostname(own_host, sizeof own_host - 1);
    guard.own_host = arena_text(arena, own_host);
    guard.cookie = arena_printf(arena, "cohil-%u", port);
    if (token)
        guard.set_cookie =
            arena_printf(arena, "%s=%s; Path=/; HttpOnly; SameSite=Strict", guard.cookie, token);
    return guard;
}

static const char *header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

/* What follows the prefix, in any letter case, or NULL. */
static const char *after(const char *prefix, const char *text)
{
    return text && strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool is_own_name(const struct http_guard *guard, const char *host)
{
    const char *domain = after(guard->own_host, host);

    return name_equal(host, guard->given_host) ||
           (domain && (!*domain || name_equal(domain, ".local")));
}

/*
 * Another site can point a name of its own at this machine, so only known names pass. Any port
 * does, because a tunnel or a container may change it.
 */
static bool is_own_host(const struct http_guard *guard, const char *host)
{
    struct tcp_address address;
    struct error ignored;
    char with_port[sizeof(struct tcp_address_text)];
    bool has_port;

    if (!host || !*host || *host == ':' || strlen(host) >= sizeof address.host)
        return false;
    has_port = strchr(host, ':') && host[strlen(host) - 1] != ']';
    snprintf(with_port, sizeof with_port, "%s%s", host, has_port ? "" : ":80");
    if (!tcp_address_parse(with_port, &address, &ignored))
        return false;
    return tcp_address_is_loopback(&address) ||
           (guard->token && (tcp_address_is_numeric(&address) || is_own_name(guard, address.host)));
}

static bool is_own_origin(const char *origin, const char *host)
{
    const char *plain = after("http://", origin), *secure = after("https://", origin);

    return !origin || (plain && name_equal(plain, host)) || (secure && name_equal(secure, host));
}

/* Images and scripts are fetched without an Origin. Another site may only link to the page. */
static bool is_from_another_site(struct MHD_Connection *connection, const char *path)
{
    const char *site = header(connection, "Sec-Fetch-Site");

    return site && strcmp(site, "same-origin") != 0 && strcmp(site, "none") != 0 &&
           strcmp(path, "/") != 0;
}

/* Takes the same time wherever the first difference is. */
static bool is_token_of_size(const char *token, const char *offered, size_t size)
{
    unsigned difference = 0;

    if (strlen(token) != size)
        return false;
    for (size_t i = 0; i < size; i++)
        difference |= (unsigned char)(token[i] ^ offered[i]);
    return difference == 0;
}

static bool is_token(const char *token, const char *offered)
{
    return offered && is_token_of_size(token, offered, strlen(offered));
}

/* NAME=VALUE, where the value ends the pair, and may be quoted. */
static bool is_token_cookie(const struct http_guard *guard, const char *pair, size_t size)
{
    const size_t name_size = strlen(guard->cookie);
    size_t quote;

    while (size > 0 && strchr(" \t", pair[size - 1]))
        size--;
    if (size <= name_size + 2 || strncmp(pair, guard->cookie, name_size) != 0 ||
        pair[name_size] != '=')
        return false;
    quote = pair[name_size + 1] == '"' && pair[size - 1] == '"';
    return is_token_of_size(guard->token, pair + name_size + 1 + quote,
                            size - name_size - 1 - 2 * quote);
}

struct cookie_search {
    const struct http_guard *guard;
    bool found;
};

static enum MHD_Result search_header(void *context, enum MHD_ValueKind kind, const char *name,
                                     const char *value)
{
    struct cookie_search *search = context;

    (void)kind;
    if (!value || !name_equal(name, MHD_HTTP_HEADER_COOKIE))
        return MHD_YES;
    for (size_t size; *(value += strspn(value, "; \t")); value += size) {
        size = strcspn(value, ";");
        search->found = search->found || is_token_cookie(search->guard, value, size);
    }
    return MHD_YES;
}

/*
 * A browser sends the cookies of every site on this host, whatever their form. libmicrohttpd gives
 * up at the first that RFC 6265 forbids, and finds only the first of a name, in the first header.
 */
static bool has_token_cookie(const struct http_guard *guard, struct MHD_Connection *connection)
{
    struct cookie_search search = {.guard = guard};

    MHD_get_connection_values(connection, MHD_HEADER_KIND, search_header, &search);
    return search.found;
}

static bool has_token(const struct http_guard *guard, struct MHD_Connection *connection)
{
    const char *bearer = after("Bearer ", header(connection, MHD_HTTP_HEADER_AUTHORIZATION));
    const char *query = MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, "token");

    return is_token(guard->token, bearer) || has_token_cookie(guard, connection) ||
           is_token(guard->token, query);
}

struct http_refusal http_guard_check(const struct http_guard *guard,
                                     struct MHD_Connection *connection, const char *path)
{
    const char *host = header(connection, MHD_HTTP_HEADER_HOST);

    if (!is_own_host(guard, host))
        return (struct http_refusal){MHD_HTTP_FORBIDDEN,
                                     "The Host header does not name this machine."};
    if (!is_own_origin(header(connection, MHD_HTTP_HEADER_ORIGIN), host) ||
        is_from_another_site(connection, path))
        return (struct http_refusal){MHD_HTTP_FORBIDDEN, "Pages of other sites may not do this."};
    if (guard->token && !has_token(guard, connection))
        return (struct http_refusal){MHD_HTTP_UNAUTHORIZED,
                                     "This bench needs its token. Open /?token=TOKEN, "
                                     "or send the header Authorization: Bearer TOKEN."};
    return (struct http_refusal){0};
}
