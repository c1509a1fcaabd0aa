#include "cohil/link/listener.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

enum { ACCEPTS_A_TURN = 16 };

static const double REST_SECONDS = 0.1;

/* Out of descriptors, the socket stays readable and the loop would spin. */
static void rest(struct listener *listener)
{
    ev_io_stop(listener->loop, &listener->watcher);
    ev_timer_stop(listener->loop, &listener->rest);
    ev_timer_set(&listener->rest, REST_SECONDS, 0);
    ev_timer_start(listener->loop, &listener->rest);
}

static void on_rested(struct ev_loop *loop, ev_timer *timer, int events)
{
    struct listener *listener = timer->data;

    (void)events;
    ev_io_start(loop, &listener->watcher);
}

void listener_accept(struct listener *listener)
{
    for (int i = 0; i < ACCEPTS_A_TURN; i++) {
        int fd = accept4(listener->watcher.fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

        if (fd < 0) {
            if (errno != EAGAIN && errno != ECONNABORTED && errno != EINTR)
                rest(listener);
            return;
        }
        listener->accepted(listener->context, fd);
    }
}

static void on_client(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    listener_accept(watcher->data);
}

void listener_start(struct listener *listener, struct ev_loop *loop, int fd,
                    void (*accepted)(void *context, int fd), void *context)
{
    *listener = (struct listener){.loop = loop, .accepted = accepted, .context = context};
    ev_io_init(&listener->watcher, on_client, fd, EV_READ);
    ev_init(&listener->rest, on_rested);
    listener->watcher.data = listener->rest.data = listener;
    /* Those who have left make room before newcomers are counted. */
    ev_set_priority(&listener->watcher, EV_MINPRI);
    ev_io_start(loop, &listener->watcher);
}

void listener_stop(struct listener *listener)
{
    ev_io_stop(listener->loop, &listener->watcher);
    ev_timer_stop(listener->loop, &listener->rest);
    close(listener->watcher.fd);
}
