#include "pty.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

static bool make_raw(int fd)
{
    struct termios settings;

    if (tcgetattr(fd, &settings) < 0)
        return false;
    cfmakeraw(&settings);
    return tcsetattr(fd, TCSANOW, &settings) == 0;
}

static bool open_ends(struct pty *pty)
{
    pty->fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (pty->fd < 0 || grantpt(pty->fd) < 0 || unlockpt(pty->fd) < 0 ||
        ptsname_r(pty->fd, pty->name, sizeof pty->name) != 0)
        return false;
    pty->far_end = open(pty->name, O_RDWR | O_NOCTTY | O_CLOEXEC);
    return pty->far_end >= 0 && make_raw(pty->far_end) && ioctl(pty->fd, TIOCPKT, &(int){1}) == 0;
}

static bool links_to(const char *path, const char *start, size_t size)
{
    char target[sizeof(struct pty)] = "";

    return readlink(path, target, sizeof target - 1) > 0 && strncmp(target, start, size) == 0;
}

static bool is_our_link(const struct pty *pty)
{
    return links_to(pty->path, pty->name, sizeof pty->name);
}

/* A daemon that was killed leaves its link, and the terminal's number is soon given out again. */
static bool is_left_over(const struct pty *pty)
{
    struct stat link, terminal;

    if (!links_to(pty->path, "/dev/pts/", strlen("/dev/pts/")) || lstat(pty->path, &link) < 0)
        return false;
    return is_our_link(pty) || stat(pty->path, &terminal) < 0 || terminal.st_ctime > link.st_mtime;
}

static bool make_link(const struct pty *pty, struct error *error)
{
    if (is_left_over(pty))
        unlink(pty->path);
    if (symlink(pty->name, pty->path) == 0)
        return true;
    return fail(error, "cannot offer a serial-line adapter at %s: %s", pty->path,
                errno == EEXIST ? "something else is there, perhaps another daemon's"
                                : strerror(errno));
}

static void close_ends(const struct pty *pty)
{
    if (pty->far_end >= 0)
        close(pty->far_end);
    if (pty->fd >= 0)
        close(pty->fd);
}

bool pty_open(struct pty *pty, const char *path, struct error *error)
{
    *pty = (struct pty){.far_end = -1, .path = path};
    if (!open_ends(pty))
        error_set(error, NOWHERE, "cannot make a pseudo-terminal: %s", strerror(errno));
    else if (make_link(pty, error))
        return true;
    close_ends(pty);
    return false;
}

void pty_share(const struct pty *pty)
{
    ioctl(pty->far_end, TIOCNXCL);
}

void pty_close(struct pty *pty)
{
    if (is_our_link(pty))
        unlink(pty->path);
    close_ends(pty);
}
