#include "parameter_store.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

#include "cohil/formats/saved_file.h"
#include "daemon/worker.h"
#include "state_folder.h"

struct save {
    struct node *node;
    struct state_name name;
    struct buffer text;
    int failure; /* an errno */
    STAILQ_ENTRY(save) queue;
};

STAILQ_HEAD(saves, save);

struct parameter_store {
    const struct link_host *host;
    struct buffer *at_start; /* by node; empty for one that remembered nothing */
    size_t node_count;
    struct state_folder folder; /* without a path, the rest is unused */
    ev_async finished;
    size_t under_way; /* a node asks for one at a time, which bounds them */
    struct worker worker;
    struct saves to_do, done; /* under the worker's lock */
    bool closing;
};

static void write_first(struct parameter_store *store)
{
    struct save *save = STAILQ_FIRST(&store->to_do);

    STAILQ_REMOVE_HEAD(&store->to_do, queue);
    pthread_mutex_unlock(&store->worker.lock);
    save->failure = state_folder_write(&store->folder, save->name.text, &save->text);
    pthread_mutex_lock(&store->worker.lock);
    STAILQ_INSERT_TAIL(&store->done, save, queue);
    pthread_cond_signal(&store->worker.progress);
    ev_async_send(store->host->loop, &store->finished);
}

static void *run(void *context)
{
    struct parameter_store *store = context;

    pthread_mutex_lock(&store->worker.lock);
    while (!store->closing) {
        if (STAILQ_EMPTY(&store->to_do))
            pthread_cond_wait(&store->worker.work, &store->worker.lock);
        else
            write_first(store);
    }
    pthread_mutex_unlock(&store->worker.lock);
    return NULL;
}

static void queue_save(void *context, struct node *node, const struct canopen_memory *memory)
{
    struct parameter_store *store = context;
    struct save *save = must_allocate(1, sizeof *save);

    save->node = node;
    save->name = state_name_of(node->name);
    saved_file_write(memory, node->device->name, &save->text);
    store->under_way++;
    pthread_mutex_lock(&store->worker.lock);
    STAILQ_INSERT_TAIL(&store->to_do, save, queue);
    pthread_mutex_unlock(&store->worker.lock);
    pthread_cond_signal(&store->worker.work);
}

static struct save *take_done(struct parameter_store *store, bool wait)
{
    struct save *save;

    pthread_mutex_lock(&store->worker.lock);
    while (wait && STAILQ_EMPTY(&store->done))
        pthread_cond_wait(&store->worker.progress, &store->worker.lock);
    save = STAILQ_FIRST(&store->done);
    if (save)
        STAILQ_REMOVE_HEAD(&store->done, queue);
    pthread_mutex_unlock(&store->worker.lock);
    return save;
}

static void answer_saves(struct parameter_store *store, bool wait)
{
    struct save *save;

    while (store->under_way > 0 && (save = take_done(store, wait))) {
        store->under_way--;
        if (save->failure)
            warn_at(&store->host->warnings, NOWHERE, "%s: cannot save to %s/%s: %s",
                    save->node->name, store->folder.path, save->name.text, strerror(save->failure));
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

void parameter_store_settle(struct parameter_store *store)
{
    answer_saves(store, true);
}

struct parameter_store *parameter_store_create(const struct link_host *host, const char *folder,
                                               struct error *error)
{
    struct parameter_store *store = must_allocate(1, sizeof *store);

    store->host = host;
    if (!folder)
        return store;
    if (!state_folder_open(&store->folder, folder, error)) {
        free(store);
        return NULL;
    }
    STAILQ_INIT(&store->to_do);
    STAILQ_INIT(&store->done);
    ev_async_init(&store->finished, on_finished);
    store->finished.data = store;
    ev_async_start(host->loop, &store->finished);
    worker_start(&store->worker, run, store);
    return store;
}

static void forget_start(struct parameter_store *store)
{
    for (size_t i = 0; i < store->node_count; i++)
        buffer_release(&store->at_start[i]);
    free(store->at_start);
}

void parameter_store_destroy(struct parameter_store *store)
{
    if (!store)
        return;
    forget_start(store);
    if (store->folder.path) {
        parameter_store_settle(store);
        pthread_mutex_lock(&store->worker.lock);
        store->closing = true;
        pthread_cond_signal(&store->worker.work);
        pthread_mutex_unlock(&store->worker.lock);
        worker_join(&store->worker);
        ev_async_stop(store->host->loop, &store->finished);
        state_folder_close(&store->folder);
    }
    free(store);
}

static bool has_anything(const struct canopen_memory *memory)
{
    return memory->has_parameters || memory->has_id || memory->has_bit_rate;
}

static void say_what_wins(const struct parameter_store *store, const struct node *node,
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
        warn_at(&store->host->notes, NOWHERE,
                "%s: what a master saved wins over the bench file: %s (from %s)", node->name,
                text.data + 2, source);
    buffer_release(&text);
}

static bool recall_quietly(struct node *node, const struct buffer *text, const char *source,
                           struct error *error)
{
    struct canopen_memory memory = {0};

    if (!saved_file_read(buffer_text(text), text->size, source, node->device->name,
                         &node->device->dictionary, &memory, error))
        return false;
    canopen_recall(node->canopen, &memory);
    od_snapshot_release(&memory.parameters);
    return true;
}

static bool recall(const struct parameter_store *store, struct node *node,
                   const struct buffer *text, const char *source, struct error *error)
{
    if (!recall_quietly(node, text, source, error))
        return false;
    say_what_wins(store, node, canopen_memory(node->canopen), source);
    return true;
}

/* By way of text, since the new bench has dictionaries of its own. */
static void recall_from_node(const struct parameter_store *store, struct node *node,
                             const struct node *old)
{
    struct buffer text = {0};
    struct error why;

    if (!old || !has_anything(canopen_memory(old->canopen)))
        return;
    saved_file_write(canopen_memory(old->canopen), old->device->name, &text);
    if (!recall(store, node, &text, "the previous bench", &why))
        warn_at(&store->host->warnings, NOWHERE, "%s starts without what it had saved: %s",
                node->name, why.text);
    buffer_release(&text);
}

static bool set_aside(const struct parameter_store *store, const struct node *node,
                      const struct error *why, struct error *error)
{
    struct state_name aside;
    int cause = state_folder_set_aside(&store->folder, state_name_of(node->name).text, &aside);

    if (cause != 0)
        return fail(error, "%s; it cannot be set aside either: %s", why->text, strerror(cause));
    warn_at(&store->host->warnings, NOWHERE, "%s; it is set aside as %s, and %s starts without it",
            why->text, aside.text, node->name);
    return true;
}

/* A file that cannot be read may well be sound, so it stays where it is and the start fails. */
static bool recall_from_file(const struct parameter_store *store, struct node *node,
                             struct error *error)
{
    struct state_name name = state_name_of(node->name);
    struct buffer text = {0}, path = {0};
    int cause = state_folder_read(&store->folder, name.text, &text);
    struct error why;
    bool ok = true;

    buffer_printf(&path, "%s/%s", store->folder.path, name.text);
    if (cause == 0)
        ok = recall(store, node, &text, path.data, &why) || set_aside(store, node, &why, error);
    else if (cause != ENOENT)
        ok = fail(error, "cannot read %s: %s", path.data, strerror(cause));
    buffer_release(&text);
    buffer_release(&path);
    return ok;
}

static void take_saves(struct parameter_store *store, struct bench *bench)
{
    parameter_store_settle(store);
    if (store->folder.path)
        bench->store = (struct bench_store){queue_save, store};
}

bool parameter_store_adopt(struct parameter_store *store, struct bench *bench,
                           const struct bench *old, struct error *error)
{
    take_saves(store, bench);
    for (size_t i = 0; i < bench->node_count; i++) {
        struct node *node = bench->nodes[i];

        if (store->folder.path && !recall_from_file(store, node, error))
            return false;
        if (!store->folder.path && old)
            recall_from_node(store, node, bench_find_node(old, node->name));
    }
    return true;
}

void parameter_store_note_start(struct parameter_store *store, const struct bench *bench)
{
    forget_start(store);
    store->node_count = bench->node_count;
    store->at_start = must_allocate(bench->node_count, sizeof *store->at_start);
    for (size_t i = 0; i < bench->node_count; i++) {
        const struct node *node = bench->nodes[i];

        if (has_anything(canopen_memory(node->canopen)))
            saved_file_write(canopen_memory(node->canopen), node->device->name,
                             &store->at_start[i]);
    }
}

bool parameter_store_rewind(struct parameter_store *store, struct bench *bench, struct error *error)
{
    take_saves(store, bench);
    for (size_t i = 0; i < bench->node_count && i < store->node_count; i++)
        if (store->at_start[i].size > 0 &&
            !recall_quietly(bench->nodes[i], &store->at_start[i], "the start", error))
            return false;
    return true;
}
