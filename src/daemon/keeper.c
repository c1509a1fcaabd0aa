#include "keeper.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

#include "cohil/formats/saved_file.h"
#include "state_folder.h"
#include "worker.h"

struct save {
    struct node *node;
    struct state_name name;
    struct buffer text;
    int failure; /* an errno */
    STAILQ_ENTRY(save) queue;
};

STAILQ_HEAD(saves, save);

struct keeper {
    const struct link_host *host;
    struct state_folder folder; /* without a path, the rest is unused */
    ev_async finished;
    size_t under_way; /* a node asks for one at a time, which bounds them */
    struct worker worker;
    struct saves to_do, done; /* under the worker's lock */
    bool closing;
};

static void write_first(struct keeper *keeper)
{
    struct save *save = STAILQ_FIRST(&keeper->to_do);

    STAILQ_REMOVE_HEAD(&keeper->to_do, queue);
    pthread_mutex_unlock(&keeper->worker.lock);
    save->failure = state_folder_write(&keeper->folder, save->name.text, &save->text);
    pthread_mutex_lock(&keeper->worker.lock);
    STAILQ_INSERT_TAIL(&keeper->done, save, queue);
    pthread_cond_signal(&keeper->worker.progress);
    ev_async_send(keeper->host->loop, &keeper->finished);
}

static void *run(void *context)
{
    struct keeper *keeper = context;

    pthread_mutex_lock(&keeper->worker.lock);
    while (!keeper->closing) {
        if (STAILQ_EMPTY(&keeper->to_do))
            pthread_cond_wait(&keeper->worker.work, &keeper->worker.lock);
        else
            write_first(keeper);
    }
    pthread_mutex_unlock(&keeper->worker.lock);
    return NULL;
}

static void store(void *context, struct node *node, const struct canopen_memory *memory)
{
    struct keeper *keeper = context;
    struct save *save = must_allocate(1, sizeof *save);

    save->node = node;
    save->name = state_name_of(node->name);
    saved_file_write(memory, node->device->name, &save->text);
    keeper->under_way++;
    pthread_mutex_lock(&keeper->worker.lock);
    STAILQ_INSERT_TAIL(&keeper->to_do, save, queue);
    pthread_mutex_unlock(&keeper->worker.lock);
    pthread_cond_signal(&keeper->worker.work);
}

static struct save *take_done(struct keeper *keeper, bool wait)
{
    struct save *save;

    pthread_mutex_lock(&keeper->worker.lock);
    while (wait && STAILQ_EMPTY(&keeper->done))
        pthread_cond_wait(&keeper->worker.progress, &keeper->worker.lock);
    save = STAILQ_FIRST(&keeper->done);
    if (save)
        STAILQ_REMOVE_HEAD(&keeper->done, queue);
    pthread_mutex_unlock(&keeper->worker.lock);
    return save;
}

static void answer_saves(struct keeper *keeper, bool wait)
{
    struct save *save;

    while (keeper->under_way > 0 && (save = take_done(keeper, wait))) {
        keeper->under_way--;
        if (save->failure)
            warn_at(&keeper->host->warnings, NOWHERE, "%s: cannot save to %s/%s: %s",
                    save->node->name, keeper->folder.path, save->name.text,
                    strerror(save->failure));
        bench_stored(save->node, !save->failure);
        bench_flush(save->node->bench);
        buffer_release(&save->text);
        free(save);
    }
}

static void on_finished(struct ev_loop *loop, ev_async *watcher, int events)
{
    (void)loop, (void)events;
    answer_saves(watcher->data, false);
}

void keeper_settle(struct keeper *keeper)
{
    answer_saves(keeper, true);
}

struct keeper *keeper_create(const struct link_host *host, const char *folder, struct error *error)
{
    struct keeper *keeper = must_allocate(1, sizeof *keeper);

    keeper->host = host;
    if (!folder)
        return keeper;
    if (!state_folder_open(&keeper->folder, folder, error)) {
        free(keeper);
        return NULL;
    }
    STAILQ_INIT(&keeper->to_do);
    STAILQ_INIT(&keeper->done);
    ev_async_init(&keeper->finished, on_finished);
    keeper->finished.data = keeper;
    ev_async_start(host->loop, &keeper->finished);
    worker_start(&keeper->worker, run, keeper);
    return keeper;
}

void keeper_destroy(struct keeper *keeper)
{
    if (keeper && keeper->folder.path) {
        keeper_settle(keeper);
        pthread_mutex_lock(&keeper->worker.lock);
        keeper->closing = true;
        pthread_cond_signal(&keeper->worker.work);
        pthread_mutex_unlock(&keeper->worker.lock);
        worker_join(&keeper->worker);
        ev_async_stop(keeper->host->loop, &keeper->finished);
        state_folder_close(&keeper->folder);
    }
    free(keeper);
}

static bool has_anything(const struct canopen_memory *memory)
{
    return memory->has_parameters || memory->has_id || memory->has_bit_rate;
}

static void say_what_wins(const struct keeper *keeper, const struct node *node,
                          const struct canopen_memory *memory, const char *source)
{
    struct buffer text = {0};

    if (memory->has_parameters)
        buffer_add_text(&text, ", parameters");
    if (memory->has_id)
        buffer_printf(&text, ", id %u", memory->id);
    if (memory->has_bit_rate)
        buffer_printf(&text, ", bit rate %s", quantity_format(memory->bit_rate, DIM_BIT_RATE).text);
    if (text.size > 0)
        warn_at(&keeper->host->notes, NOWHERE,
                "%s: what a master saved wins over the bench file: %s (from %s)", node->name,
                text.data + 2, source);
    buffer_release(&text);
}

static bool recall(const struct keeper *keeper, struct node *node, const struct buffer *text,
                   const char *source, struct error *error)
{
    struct canopen_memory memory = {0};

    if (!saved_file_read(buffer_text(text), text->size, source, node->device->name,
                         &node->device->dictionary, &memory, error))
        return false;
    canopen_recall(node->canopen, &memory);
    say_what_wins(keeper, node, &memory, source);
    od_snapshot_release(&memory.parameters);
    return true;
}

/* By way of text, since the new bench has dictionaries of its own. */
static void recall_from_node(const struct keeper *keeper, struct node *node, const struct node *old)
{
    struct buffer text = {0};
    struct error why;

    if (!old || !has_anything(canopen_memory(old->canopen)))
        return;
    saved_file_write(canopen_memory(old->canopen), old->device->name, &text);
    if (!recall(keeper, node, &text, "the previous bench", &why))
        warn_at(&keeper->host->warnings, NOWHERE, "%s starts without what it had saved: %s",
                node->name, why.text);
    buffer_release(&text);
}

static bool set_aside(const struct keeper *keeper, const struct node *node, const struct error *why,
                      struct error *error)
{
    struct state_name aside;
    int cause = state_folder_set_aside(&keeper->folder, state_name_of(node->name).text, &aside);

    if (cause != 0)
        return fail(error, "%s; it cannot be set aside either: %s", why->text, strerror(cause));
    warn_at(&keeper->host->warnings, NOWHERE, "%s; it is set aside as %s, and %s starts without it",
            why->text, aside.text, node->name);
    return true;
}

/* A file that cannot be read may well be sound, so it stays where it is and the start fails. */
static bool recall_from_file(const struct keeper *keeper, struct node *node, struct error *error)
{
    struct state_name name = state_name_of(node->name);
    struct buffer text = {0}, path = {0};
    int cause = state_folder_read(&keeper->folder, name.text, &text);
    struct error why;
    bool ok = true;

    buffer_printf(&path, "%s/%s", keeper->folder.path, name.text);
    if (cause == 0)
        ok = recall(keeper, node, &text, path.data, &why) || set_aside(keeper, node, &why, error);
    else if (cause != ENOENT)
        ok = fail(error, "cannot read %s: %s", path.data, strerror(cause));
    buffer_release(&text);
    buffer_release(&path);
    return ok;
}

bool keeper_adopt(struct keeper *keeper, struct bench *bench, const struct bench *old,
                  struct error *error)
{
    keeper_settle(keeper);
    if (keeper->folder.path)
        bench->keeper = (struct bench_keeper){store, keeper};
    for (size_t i = 0; i < bench->node_count; i++) {
        struct node *node = bench->nodes[i];

        if (keeper->folder.path && !recall_from_file(keeper, node, error))
            return false;
        if (!keeper->folder.path && old)
            recall_from_node(keeper, node, bench_find_node(old, node->name));
    }
    return true;
}
