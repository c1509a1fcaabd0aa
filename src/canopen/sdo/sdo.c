/* The SDO server's channels, by 1200h to 127Fh: requests in, answers and aborts out. */
#include "sdo.h"

#include <stdarg.h>
#include <stdlib.h>

enum { TIMEOUT_MS = 1000, ABORT_BYTE = SDO_ABORT << SDO_COMMAND_SHIFT };
/* A small buffer serves the next transfer too. */
enum { MOST_KEPT_BYTES = 256 };

struct sdo {
    struct buffer refusal;
    struct sdo_server servers[];
};

#define EACH_SERVER(server, canopen)                                                               \
    for (struct sdo_server * (server) = (canopen)->sdo->servers;                                   \
         (server) < (canopen)->sdo->servers + (canopen)->objects->server_count; (server)++)

struct frame sdo_plain_answer(const struct sdo_server *server, unsigned command, unsigned flags)
{
    struct frame answer = cob_frame(server->answer_id);

    answer.size = FRAME_MAX_DATA;
    answer.data[0] = (uint8_t)(command << SDO_COMMAND_SHIFT | flags);
    return answer;
}

struct frame sdo_named_answer(const struct sdo_server *server, unsigned command, unsigned flags,
                              uint32_t number)
{
    struct frame answer = sdo_plain_answer(server, command, flags);

    little_endian_put(answer.data + 1, 2, server->transfer.index);
    answer.data[3] = server->transfer.sub;
    little_endian_put(answer.data + SDO_HEADER_BYTES, 4, number);
    return answer;
}

void sdo_end(struct sdo_server *server)
{
    struct buffer data = server->transfer.data;

    if (data.capacity > MOST_KEPT_BYTES)
        buffer_release(&data);
    else
        buffer_clear(&data);
    server->transfer = (struct sdo_transfer){.data = data};
}

void sdo_answer(struct sdo_server *server, const struct frame *answer, enum sdo_phase phase)
{
    const uint64_t delay_ms = sdo_outbox_send(server->canopen, server->transfer.entry, answer);

    server->transfer.phase = phase;
    if (phase == SDO_IDLE)
        sdo_end(server);
    else
        timer_start(server->canopen, &server->transfer.timeout, delay_ms + TIMEOUT_MS);
}

bool sdo_abort(struct sdo_server *server, uint32_t code, const char *format, ...)
{
    const struct frame answer = sdo_named_answer(server, SDO_ABORT, 0, code);
    struct buffer *refusal = &server->canopen->sdo->refusal;
    struct error reason;
    va_list arguments;

    reason.text[0] = '\0';
    va_start(arguments, format);
    error_append_list(&reason, format, arguments);
    va_end(arguments);
    buffer_clear(refusal);
    buffer_add_text(refusal, reason.text);
    sdo_answer(server, &answer, SDO_IDLE);
    return false;
}

const char *canopen_refusal(const struct canopen *canopen)
{
    return buffer_text(&canopen->sdo->refusal);
}

bool sdo_expect(struct sdo_server *server, enum sdo_phase phase)
{
    if (server->transfer.phase == phase)
        return true;
    return sdo_abort(server, OD_ABORT_COMMAND, "the request %s",
                     server->transfer.phase == SDO_IDLE ? "belongs to no transfer"
                                                        : "does not fit the transfer under way");
}

void sdo_stored(struct canopen *canopen, bool success)
{
    EACH_SERVER (server, canopen) {
        if (server->transfer.phase != SDO_STORING)
            continue;
        if (success)
            sdo_answer(server, &server->transfer.confirmation, SDO_IDLE);
        else
            sdo_abort(server, OD_ABORT_HARDWARE, "the parameters could not be stored");
    }
}

static void refuse_command(struct sdo_server *server, const struct frame *request, const char *why)
{
    server->transfer.index = sdo_index(request);
    server->transfer.sub = sdo_sub(request);
    sdo_abort(server, OD_ABORT_COMMAND, "%s", why);
}

static void serve(struct sdo_server *server, const struct frame *request)
{
    const unsigned command = sdo_command(request);
    const bool is_block = command == SDO_ASK_BLOCK_UPLOAD || command == SDO_ASK_BLOCK_DOWNLOAD;

    if (server->transfer.phase == SDO_DOWNLOAD_BLOCKS && request->data[0] != ABORT_BYTE) {
        timer_start(server->canopen, &server->transfer.timeout, TIMEOUT_MS);
        sdo_block_segment(server, request);
    } else if (command == SDO_ABORT) {
        sdo_end(server);
    } else if (command == SDO_ASK_DOWNLOAD) {
        sdo_download(server, request);
    } else if (command == SDO_ASK_DOWNLOAD_SEGMENT) {
        sdo_download_segment(server, request);
    } else if (command == SDO_ASK_UPLOAD) {
        if (sdo_begin_upload(server, request))
            sdo_offer_upload(server);
    } else if (command == SDO_ASK_UPLOAD_SEGMENT) {
        sdo_upload_segment(server, request);
    } else if (!is_block || !server->canopen->dialect->sdo_block) {
        refuse_command(server, request,
                       is_block ? "the device has no block transfer" : "there is no such command");
    } else if (command == SDO_ASK_BLOCK_UPLOAD) {
        sdo_block_upload(server, request);
    } else {
        sdo_block_download(server, request);
    }
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    EACH_SERVER (server, canopen) {
        if (server->usable && cob_carries(server->request_id, frame) && stack_is_talking(canopen) &&
            frame->size >= (canopen->strict ? FRAME_MAX_DATA : 1))
            serve(server, frame);
    }
}

static void tick(struct canopen *canopen)
{
    EACH_SERVER (server, canopen) {
        if (timer_expired(canopen, &server->transfer.timeout))
            sdo_abort(server, OD_ABORT_TIMEOUT, "the client was silent for %d ms", TIMEOUT_MS);
    }
}

static bool is_default(const struct sdo_server *server)
{
    return server->objects->number == 1;
}

static void refresh(struct sdo_server *server)
{
    const struct canopen *canopen = server->canopen;

    if (is_default(server)) {
        server->request_id = (uint32_t)SDO_REQUEST_BASE + canopen->id;
        server->answer_id = (uint32_t)SDO_RESPONSE_BASE + canopen->id;
    } else {
        server->request_id = stack_value(canopen, server->objects->request_id);
        server->answer_id = stack_value(canopen, server->objects->answer_id);
    }
    server->usable = cob_is_valid(server->request_id) && cob_is_valid(server->answer_id);
}

static bool owns(const struct sdo_server *server, const struct od_entry *entry)
{
    return entry == server->objects->request_id || entry == server->objects->answer_id;
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    EACH_SERVER (server, canopen) {
        if (!owns(server, write->entry) || !write_changes(write))
            continue;
        if (is_default(server))
            return od_refuse(write, OD_ABORT_VALUE, "the default channel follows the node id");
        return cob_check_valid(canopen, write, true);
    }
    return OD_OK;
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    EACH_SERVER (server, canopen) {
        if (!owns(server, write->entry) || !write_changes(write))
            continue;
        sdo_end(server);
        refresh(server);
        stack_retune(canopen);
    }
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    (void)previous;
    if (stack_is_talking(canopen))
        return;
    EACH_SERVER (server, canopen)
        sdo_end(server);
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    EACH_SERVER (server, canopen) {
        const unsigned number = server->objects->number;
        const struct channel request = {server->request_id, .heard = true,
                                        .usage = {.use = USE_SDO_REQUEST, .number = number}};
        const struct channel answer = {server->answer_id, .sent = true,
                                       .usage = {.use = USE_SDO_ANSWER, .number = number}};

        if (!server->usable)
            continue;
        visitor->visit(visitor->context, &request);
        visitor->visit(visitor->context, &answer);
    }
}

static void reset(struct canopen *canopen)
{
    EACH_SERVER (server, canopen)
        refresh(server);
}

static void create(struct canopen *canopen)
{
    const size_t count = canopen->objects->server_count;

    canopen->sdo = must_allocate(1, sizeof(struct sdo) + count * sizeof(struct sdo_server));
    for (size_t i = 0; i < count; i++)
        canopen->sdo->servers[i] =
            (struct sdo_server){.canopen = canopen, .objects = &canopen->objects->servers[i]};
}

static void destroy(struct canopen *canopen)
{
    EACH_SERVER (server, canopen)
        buffer_release(&server->transfer.data);
    buffer_release(&canopen->sdo->refusal);
    free(canopen->sdo);
}

const struct service sdo_service = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .entered = entered,
    .tick = tick,
    .receive = receive,
    .channels = channels,
    .check = check,
    .written = written,
};
