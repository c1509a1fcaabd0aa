#include "descriptors.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "cohil/base/error.h"

enum { DEEPEST_EPOLL = 4 };

struct path {
    char text[48];
};

static struct path path_of(pid_t pid, const char *folder, int fd)
{
    struct path path;

    snprintf(path.text, sizeof path.text, "/proc/%d/%s/%d", pid, folder, fd);
    return path;
}

/* S_IRUSR and S_IWUSR, as it was opened. */
static mode_t access_of(pid_t pid, int fd)
{
    struct stat link;

    return lstat(path_of(pid, "fd", fd).text, &link) == 0 ? link.st_mode & (S_IRUSR | S_IWUSR) : 0;
}

struct holder {
    uint64_t inode;
    mode_t type, access; /* any of the access will do */
    pid_t pid;
    int fd; /* -1 until one is found */
};

static bool holds(const struct holder *holder, int fd)
{
    struct stat file;

    return stat(path_of(holder->pid, "fd", fd).text, &file) == 0 && file.st_ino == holder->inode &&
           (file.st_mode & S_IFMT) == holder->type && access_of(holder->pid, fd) & holder->access;
}

static void try_descriptor(void *context, int fd)
{
    struct holder *holder = context;

    if (holder->fd < 0 && holds(holder, fd))
        holder->fd = fd;
}

static bool find_in_process(struct holder *holder, pid_t pid)
{
    char folder[32];

    holder->pid = pid;
    holder->fd = -1;
    snprintf(folder, sizeof folder, "/proc/%d/fd", pid);
    each_numbered_entry(folder, try_descriptor, holder);
    return holder->fd >= 0;
}

static bool find_holder(const struct process_tree *tree, struct holder *holder)
{
    const struct process *process;

    EACH_PROCESS (process, tree)
        if (find_in_process(holder, process->pid))
            return true;
    return find_in_process(holder, getpid());
}

int descriptor_open_pipe(const struct process_tree *tree, uint64_t inode, int32_t *pid, int32_t *fd)
{
    struct holder holder = {inode, S_IFIFO, S_IRUSR, *pid, *fd};

    if (!holds(&holder, *fd) && !find_holder(tree, &holder))
        return -1;
    *pid = holder.pid;
    *fd = holder.fd;
    return open(path_of(*pid, "fd", *fd).text, O_RDWR | O_NONBLOCK | O_CLOEXEC);
}

static const char *pipe_outside(const struct descriptors *known, pid_t pid, int fd, uint64_t inode)
{
    struct holder other_end = {inode, S_IFIFO, access_of(pid, fd) & S_IRUSR ? S_IWUSR : S_IRUSR, 0,
                               -1};

    if (find_holder(known->tree, &other_end))
        return NULL;
    return fd == STDIN_FILENO ? "its standard input" : "a pipe";
}

/* A row of /proc/net/tcp or udp. */
struct inet_socket {
    unsigned long local_port, remote_port;
    uint64_t inode;
};

static bool read_inet_socket(FILE *table, struct inet_socket *socket)
{
    enum { LOCAL = 1, REMOTE, INODE = 9, COLUMNS };
    char line[256], *rest = NULL;
    const char *columns[COLUMNS];

    if (!fgets(line, sizeof line, table))
        return false;
    *socket = (struct inet_socket){0};
    for (size_t i = 0; i < COLUMNS; i++)
        columns[i] = strtok_r(i ? NULL : line, " ", &rest);
    if (!columns[INODE] || !strchr(columns[LOCAL], ':') || !strchr(columns[REMOTE], ':'))
        return true;
    socket->local_port = strtoul(strchr(columns[LOCAL], ':') + 1, NULL, 16);
    socket->remote_port = strtoul(strchr(columns[REMOTE], ':') + 1, NULL, 16);
    socket->inode = strtoull(columns[INODE], NULL, 10);
    return true;
}

static bool is_peer(const struct process_tree *tree, const struct inet_socket *own,
                    const struct inet_socket *other)
{
    return other->local_port == own->remote_port &&
           (other->remote_port == own->local_port || other->remote_port == 0) &&
           find_holder(tree, &(struct holder){other->inode, S_IFSOCK, S_IRUSR, 0, -1});
}

/* With a tree, looks there for the socket's other end. Without, finds the socket by its inode. */
static bool search_inet(const struct process_tree *tree, bool tcp, struct inet_socket *own)
{
    static const char *const tables[][2] = {{"/proc/net/udp", "/proc/net/udp6"},
                                            {"/proc/net/tcp", "/proc/net/tcp6"}};
    struct inet_socket row;
    bool found = false;

    for (size_t i = 0; i < COUNT_OF(tables[tcp]) && !found; i++) {
        FILE *table = fopen(tables[tcp][i], "re");

        while (table && !found && read_inet_socket(table, &row))
            found = tree ? is_peer(tree, own, &row) : row.inode == own->inode;
        if (table)
            fclose(table);
    }
    if (found && !tree)
        *own = row;
    return found;
}

/* Nobody has promised to call on a socket that only listens. */
static const char *inet_outside(const struct descriptors *known, bool tcp, uint64_t inode)
{
    struct inet_socket own = {.inode = inode};

    if (!search_inet(NULL, tcp, &own) || own.remote_port == 0 ||
        search_inet(known->tree, tcp, &own))
        return NULL;
    return tcp ? "a TCP connection" : "a UDP peer";
}

static const char *local_outside(const struct descriptors *known, uint64_t inode)
{
    struct stat own;

    for (size_t i = 0; i < CLOCK_RECENT_CONNECTIONS; i++) {
        const struct clock_connection *connection = &known->page->connections[i];

        if (connection->inode == inode)
            return connection->peer == getpid() ||
                           process_tree_has(known->tree, (pid_t)connection->peer)
                       ? NULL
                       : "a Unix socket";
    }
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fstat(fd, &own) == 0 && S_ISSOCK(own.st_mode) && own.st_ino == inode)
            return "the socket that it inherited";
    return NULL;
}

static const char *socket_outside(const struct descriptors *known, pid_t pid, int fd,
                                  uint64_t inode)
{
    char protocol[32] = "";

    getxattr(path_of(pid, "fd", fd).text, "system.sockprotoname", protocol, sizeof protocol - 1);
    if (strncmp(protocol, "TCP", 3) == 0 || strncmp(protocol, "UDP", 3) == 0)
        return inet_outside(known, *protocol == 'T', inode);
    return local_outside(known, inode);
}

/* A pipe's other end may yet be opened inside, so that verdict alone is not kept. */
static const char *channel_outside(struct descriptors *known, pid_t pid, int fd,
                                   const struct stat *file)
{
    struct verdict_on_file *verdict = &known->verdicts[file->st_ino % DESCRIPTOR_VERDICTS];
    const char *outside;

    if (verdict->inode == file->st_ino && verdict->device == file->st_dev)
        return verdict->outside;
    outside = S_ISFIFO(file->st_mode) ? pipe_outside(known, pid, fd, file->st_ino)
                                      : socket_outside(known, pid, fd, file->st_ino);
    if (!outside || S_ISSOCK(file->st_mode))
        *verdict = (struct verdict_on_file){file->st_dev, file->st_ino, outside};
    return outside;
}

static const char *judge(struct descriptors *known, pid_t pid, int fd, unsigned depth);

static const char *epoll_outside(struct descriptors *known, pid_t pid, int fd, unsigned depth)
{
    FILE *details = fopen(path_of(pid, "fdinfo", fd).text, "re");
    const char *outside = NULL;
    char line[256];

    if (!details)
        return NULL;
    while (!outside && fgets(line, sizeof line, details))
        if (strncmp(line, "tfd:", 4) == 0)
            outside = judge(known, pid, (int)strtol(line + 4, NULL, 10), depth + 1);
    fclose(details);
    return outside;
}

static const char *judge(struct descriptors *known, pid_t pid, int fd, unsigned depth)
{
    struct stat file;

    if (depth > DEEPEST_EPOLL || stat(path_of(pid, "fd", fd).text, &file) < 0)
        return NULL;
    if (S_ISCHR(file.st_mode))
        return "a terminal or a device";
    if (S_ISFIFO(file.st_mode) || S_ISSOCK(file.st_mode))
        return channel_outside(known, pid, fd, &file);
    return epoll_outside(known, pid, fd, depth);
}

const char *descriptor_outside(struct descriptors *known, pid_t pid, int fd)
{
    return judge(known, pid, fd, 0);
}
