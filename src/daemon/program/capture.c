#include "capture.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "daemon/results.h"

enum { CHUNK = 4096, CHUNKS_A_TURN = 64, LONGEST_LINE = 16 << 10 };

static void end_line(struct capture *capture)
{
    struct scenario *scenario = results_scenario(capture->daemon);

    if (scenario)
        scenario_add_output(scenario, capture->stream, buffer_text(&capture->line),
                            capture->line.size);
    buffer_clear(&capture->line);
}

static void take(struct capture *capture, const char *text, size_t size)
{
    for (const char *end = text + size; text < end;) {
        const char *newline = memchr(text, '\n', (size_t)(end - text));

        buffer_add(&capture->line, text, (size_t)((newline ? newline : end) - text));
        if (newline || capture->line.size >= LONGEST_LINE)
            end_line(capture);
        text = newline ? newline + 1 : end;
    }
}

static void echo(int fd, const char *text, size_t size)
{
    for (ssize_t done; fd >= 0 && size > 0; text += done, size -= (size_t)done) {
        while ((done = write(fd, text, size)) < 0 && (errno == EAGAIN || errno == EINTR))
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        if (done < 0)
            return;
    }
}

void capture_drain(struct capture *capture)
{
    char text[CHUNK];
    ssize_t size;

    for (int i = 0; capture->daemon && i < CHUNKS_A_TURN; i++) {
        size = read(capture->reader.fd, text, sizeof text);
        if (size <= 0)
            return;
        echo(capture->echo_fd, text, (size_t)size);
        take(capture, text, (size_t)size);
    }
}

void capture_finish(struct capture *capture)
{
    capture_drain(capture);
    if (capture->line.size > 0)
        end_line(capture);
}

static void on_readable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    capture_drain(watcher->data);
}

/* Into a pipe, most programs write only when a buffer is full, and a crash loses the rest. */
static bool open_terminal(int ends[2])
{
    struct termios settings;
    char path[64];

    ends[0] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (ends[0] < 0)
        return false;
    if (unlockpt(ends[0]) == 0 && ptsname_r(ends[0], path, sizeof path) == 0 &&
        tcgetattr(ends[0], &settings) == 0 &&
        (ends[1] = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC)) >= 0) {
        cfmakeraw(&settings);
        tcsetattr(ends[1], TCSANOW, &settings);
        return true;
    }
    close(ends[0]);
    return false;
}

bool capture_open(struct capture *capture, struct daemon *daemon, enum program_stream stream,
                  struct error *error)
{
    const int own_fd = stream == PROGRAM_STDOUT ? STDOUT_FILENO : STDERR_FILENO;
    int ends[2];

    if (!(stream == PROGRAM_STDOUT && open_terminal(ends)) && pipe2(ends, O_CLOEXEC) < 0)
        return fail(error, "cannot take the program's output: %s", strerror(errno));
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    *capture =
        (struct capture){daemon, stream, daemon->options->test ? -1 : own_fd, ends[1], .line = {0}};
    ev_io_init(&capture->reader, on_readable, ends[0], EV_READ);
    capture->reader.data = capture;
    ev_io_start(daemon->host.loop, &capture->reader);
    return true;
}

void capture_close(struct capture *capture)
{
    if (!capture->daemon)
        return;
    ev_io_stop(capture->daemon->host.loop, &capture->reader);
    close(capture->reader.fd);
    close(capture->program_fd);
    buffer_release(&capture->line);
    capture->daemon = NULL;
}
