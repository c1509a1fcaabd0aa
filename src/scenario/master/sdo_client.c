#include "cohil/scenario/sdo_client.h"

#include <string.h>

#include "cohil/base/number.h"
#include "cohil/canopen/sdo_frame.h"

static struct frame request_frame(const struct sdo_client *client, unsigned command, unsigned flags)
{
    return (struct frame){.id = SDO_REQUEST_BASE + (uint32_t)client->node_id,
                          .size = FRAME_MAX_DATA,
                          .data = {(uint8_t)(command << SDO_COMMAND_SHIFT | flags)}};
}

static struct frame addressed_frame(const struct sdo_client *client, unsigned command,
                                    unsigned flags, uint64_t data)
{
    struct frame frame = request_frame(client, command, flags);

    little_endian_put(&frame.data[1], 2, client->index);
    frame.data[3] = client->sub;
    little_endian_put(&frame.data[4], 4, data);
    return frame;
}

static bool is_expedited_download(const struct sdo_client *client)
{
    return client->size >= 1 && client->size <= SDO_EXPEDITED_BYTES;
}

struct frame sdo_client_start(const struct sdo_client *client)
{
    unsigned unused = SDO_EXPEDITED_BYTES - (unsigned)client->size;

    if (client->sink)
        return addressed_frame(client, SDO_ASK_UPLOAD, 0, 0);
    if (!is_expedited_download(client))
        return addressed_frame(client, SDO_ASK_DOWNLOAD, SDO_SIZED, client->size);
    return addressed_frame(client, SDO_ASK_DOWNLOAD, unused << 2 | SDO_EXPEDITED | SDO_SIZED,
                           little_endian_get(client->source, client->size));
}

struct frame sdo_client_give_up(struct sdo_client *client, enum od_abort code)
{
    client->outcome = SDO_GIVEN_UP;
    client->abort_code = code;
    return addressed_frame(client, SDO_ABORT, 0, code);
}

static struct frame next_segment(struct sdo_client *client)
{
    size_t left = client->size - client->done;
    size_t size = left < SDO_SEGMENT_BYTES ? left : SDO_SEGMENT_BYTES;
    unsigned toggle = client->toggle ? SDO_TOGGLE : 0;
    struct frame frame;

    client->in_segments = true;
    if (client->sink)
        return request_frame(client, SDO_ASK_UPLOAD_SEGMENT, toggle);
    frame = request_frame(client, SDO_ASK_DOWNLOAD_SEGMENT,
                          toggle | (SDO_SEGMENT_BYTES - (unsigned)size) << 1 |
                              (size == left ? SDO_LAST_SEGMENT : 0));
    if (size > 0)
        memcpy(&frame.data[1], client->source + client->done, size);
    client->done += size;
    return frame;
}

static enum od_abort take_bytes(struct sdo_client *client, const uint8_t *bytes, size_t size)
{
    if (size > client->size - client->done)
        return OD_ABORT_MEMORY;
    memcpy(client->sink + client->done, bytes, size);
    client->done += size;
    return OD_OK;
}

static enum od_abort take_first_answer(struct sdo_client *client, const struct frame *frame)
{
    uint8_t flags = frame->data[0];

    if (sdo_command(frame) != (client->sink ? SDO_UPLOAD_BEGUN : SDO_DOWNLOAD_BEGUN))
        return OD_ABORT_COMMAND;
    if (client->sink ? flags & SDO_EXPEDITED : is_expedited_download(client))
        client->outcome = SDO_DONE;
    if (!client->sink)
        return OD_OK;
    if (flags & SDO_EXPEDITED) {
        client->unsized = !(flags & SDO_SIZED);
        return take_bytes(client, &frame->data[4], sdo_expedited_size(frame));
    }
    client->has_promise = flags & SDO_SIZED;
    client->promised = sdo_number(frame);
    return OD_OK;
}

static enum od_abort take_segment(struct sdo_client *client, const struct frame *frame)
{
    enum od_abort code;

    if (sdo_command(frame) != (client->sink ? SDO_UPLOAD_SEGMENT : SDO_SEGMENT_TAKEN))
        return OD_ABORT_COMMAND;
    if (((frame->data[0] & SDO_TOGGLE) != 0) != client->toggle)
        return OD_ABORT_TOGGLE;
    client->toggle = !client->toggle;
    if (client->sink ? frame->data[0] & SDO_LAST_SEGMENT : client->done == client->size)
        client->outcome = SDO_DONE;
    if (!client->sink)
        return OD_OK;
    code = take_bytes(client, &frame->data[1], sdo_segment_size(frame));
    if (code == OD_OK && client->outcome == SDO_DONE && client->has_promise &&
        client->done != client->promised)
        return OD_ABORT_LENGTH;
    return code;
}

/* An answer about another object is a late one, or another client's. */
static bool is_answer(const struct sdo_client *client, const struct frame *frame)
{
    if (frame->id != SDO_RESPONSE_BASE + (uint32_t)client->node_id || frame->extended ||
        frame->remote || frame->size != FRAME_MAX_DATA)
        return false;
    return client->in_segments ||
           (sdo_index(frame) == client->index && sdo_sub(frame) == client->sub);
}

bool sdo_client_receive(struct sdo_client *client, const struct frame *frame, struct frame *request)
{
    enum od_abort code;

    if (client->outcome != SDO_UNDER_WAY || !is_answer(client, frame))
        return false;
    if (sdo_command(frame) == SDO_ABORT) {
        client->outcome = SDO_REFUSED;
        client->abort_code = sdo_number(frame);
        return false;
    }
    code = client->in_segments ? take_segment(client, frame) : take_first_answer(client, frame);
    if (code == OD_OK && client->outcome == SDO_DONE)
        return false;
    *request = code == OD_OK ? next_segment(client) : sdo_client_give_up(client, code);
    return true;
}
