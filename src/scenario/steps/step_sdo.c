/* The steps `write` and `read`: SDO transfers on the bus, one after the other. */
#include <string.h>
#include <strings.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "condition.h"
#include "scenario/player.h"
#include "sdo_client.h"

enum { DEFAULT_TIMEOUT_MS = 1000, ABORT_DIGITS = 8 };

enum wanted { WANT_SUCCESS, WANT_ABORT_CODE, WANT_ANY_ABORT, WANT_NO_ANSWER };

struct transfer {
    const struct doc *name;
    const char *text; /* the value or condition as written; NULL if a read takes any */
    struct node *node;
    struct od_address address;
    enum od_type type;
    size_t capacity;
    struct od_value value;      /* to write; always as bytes */
    struct condition condition; /* of a read */
};

struct session {
    bool reads;
    struct transfer *transfers;
    size_t count;
    enum wanted wanted;
    uint32_t abort_code;
    uint64_t timeout_ms;

    size_t next;
    bool under_way;
    struct sdo_client client;
    uint64_t asked_ms;
};

static bool parse_abort_code(const char *text, uint32_t *code)
{
    size_t digits;

    if (strncasecmp(text, "0x", 2) == 0)
        text += 2;
    else if (strlen(text) < ABORT_DIGITS)
        return false;
    digits = strcspn(text, "hH");
    return digits >= 1 && digits <= ABORT_DIGITS && strlen(text) <= digits + 1 &&
           number_parse_hex(text, digits, code);
}

static bool load_wanted(const struct doc *doc, struct session *session, struct error *error)
{
    if (!doc)
        session->wanted = WANT_SUCCESS;
    else if (name_equal(doc->text, "any"))
        session->wanted = WANT_ANY_ABORT;
    else if (name_equal(doc->text, "no-answer"))
        session->wanted = WANT_NO_ANSWER;
    else if (parse_abort_code(doc->text, &session->abort_code))
        session->wanted = WANT_ABORT_CODE;
    else
        return doc_fail(doc, error,
                        "expected a hexadecimal abort code such as \"0x06090030\", 'any' or "
                        "'no-answer'");
    return true;
}

/* An object that the device lacks is taken as 32 bits, where the step expects a refusal. */
static bool find_object(struct scenario *scenario, const struct session *session,
                        struct transfer *transfer, struct error *error)
{
    const struct doc *name = transfer->name;
    const char *dot = strchr(name->text, '.');
    const struct od_entry *entry;

    if (!dot)
        return doc_fail(name, error, "expected NODE.OBJECT, such as boom.2330.01");
    transfer->node = bench_need_node(
        scenario->bench, arena_copy(&scenario->arena, name->text, (size_t)(dot - name->text)),
        name->place, error);
    if (!transfer->node || !od_address_parse(dot + 1, name->place, &transfer->address, error))
        return false;
    entry = od_resolve(&transfer->node->device->dictionary, dot + 1, name->place, error);
    transfer->type = entry ? entry->type : OD_U32;
    transfer->capacity =
        entry && entry->capacity > FRAME_MAX_DATA ? entry->capacity : FRAME_MAX_DATA;
    return entry || session->wanted != WANT_SUCCESS;
}

static bool load_value(struct arena *arena, const struct doc *doc, struct transfer *transfer,
                       struct error *error)
{
    struct od_value *value = &transfer->value;
    uint8_t bytes[sizeof(value->bits)];

    if (!doc_text(doc, &transfer->text, error) ||
        !od_value_parse(transfer->type, doc->text, doc->place, arena, value, error))
        return false;
    if (!od_is_bytes(transfer->type)) {
        value->size = od_types[transfer->type].size;
        little_endian_put(bytes, value->size, value->bits);
        value->bytes = arena_copy(arena, bytes, value->size);
    }
    return true;
}

static bool load_transfer(struct scenario *scenario, struct session *session,
                          const struct doc *name, const struct doc *value, struct error *error)
{
    struct arena *arena = &scenario->arena;
    struct transfer *transfer;

    session->transfers = arena_grow(arena, session->transfers, session->count, sizeof(*transfer));
    transfer = &session->transfers[session->count++];
    *transfer = (struct transfer){.name = name};
    if (!doc_expect(name, DOC_TEXT, error) || !find_object(scenario, session, transfer, error))
        return false;
    if (!session->reads)
        return load_value(arena, value, transfer, error);
    if (!value || (value->kind == DOC_NULL && session->wanted != WANT_SUCCESS))
        return true;
    transfer->text = value->text;
    return condition_for_object(arena, value, transfer->type, &transfer->condition, error);
}

static bool load_session(struct scenario *scenario, struct step *step, struct error *error)
{
    struct session *session = step->data = ARENA_NEW(&scenario->arena, struct session);
    const struct doc *entries;

    session->reads = step->type == &read_step;
    session->timeout_ms = DEFAULT_TIMEOUT_MS;
    if (!load_wanted(doc_get(step->doc, "abort"), session, error) ||
        !doc_duration(doc_get(step->doc, "within"), &session->timeout_ms, error))
        return false;
    if (session->reads && doc_one_of(step->argument, 0)->kind == DOC_TEXT) {
        for (size_t i = 0; i < doc_several(step->argument); i++)
            if (!load_transfer(scenario, session, doc_one_of(step->argument, i), NULL, error))
                return false;
        return true;
    }
    entries = step_entries(scenario, step, error);
    for (size_t i = 0; i < doc_count(entries); i++)
        if (!load_transfer(scenario, session, entries->items[i].key, entries->items[i].value,
                           error))
            return false;
    return entries != NULL;
}

static void ask(struct scenario *scenario, struct session *session, const struct frame *request)
{
    session->asked_ms = scenario->bench->now_ms;
    player_send(scenario, session->transfers[session->next].node->bus, request);
}

static void start_transfer(struct scenario *scenario, struct session *session)
{
    const struct transfer *transfer = &session->transfers[session->next];
    struct sdo_client *client = &session->client;
    struct frame request;

    *client = (struct sdo_client){
        .node_id = canopen_id(transfer->node->canopen),
        .index = transfer->address.index,
        .sub = transfer->address.sub,
        .source = transfer->value.bytes,
        .size = transfer->value.size,
    };
    if (session->reads) {
        client->size = transfer->capacity;
        client->sink = scenario->upload = must_resize(scenario->upload, client->size, 1);
    }
    session->under_way = true;
    if (client->node_id > CANOPEN_MAX_ID) {
        sdo_client_give_up(client, OD_ABORT_TIMEOUT);
        return;
    }
    request = sdo_client_start(client);
    ask(scenario, session, &request);
}

static void hear_answer(struct scenario *scenario, struct step *step, const struct bus_event *event)
{
    struct session *session = step->data;
    struct frame request;

    if (session->under_way && event->bus == session->transfers[session->next].node->bus &&
        sdo_client_receive(&session->client, &event->frame, &request))
        ask(scenario, session, &request);
}

/* False if the answer has not the size of the object. */
static bool value_read(const struct sdo_client *client, enum od_type type, struct od_value *value)
{
    size_t size = od_types[type].size;

    if (od_is_bytes(type)) {
        *value = (struct od_value){.bytes = client->sink, .size = client->done};
        return true;
    }
    if (client->unsized ? client->done < size : client->done != size)
        return false;
    *value = (struct od_value){.bits = little_endian_get(client->sink, size)};
    return true;
}

static bool timed_out(const struct sdo_client *client)
{
    return client->outcome == SDO_GIVEN_UP && client->abort_code == OD_ABORT_TIMEOUT;
}

static bool went_as_wanted(const struct session *session, const struct transfer *transfer)
{
    const struct sdo_client *client = &session->client;
    struct od_value value;

    if (session->wanted == WANT_NO_ANSWER)
        return timed_out(client);
    if (session->wanted != WANT_SUCCESS)
        return client->outcome == SDO_REFUSED &&
               (session->wanted == WANT_ANY_ABORT || client->abort_code == session->abort_code);
    if (client->outcome != SDO_DONE)
        return false;
    if (!session->reads)
        return true;
    return value_read(client, transfer->type, &value) &&
           (!transfer->text ||
            condition_holds_for_value(&transfer->condition, transfer->type, value));
}

static void describe_wanted(const struct session *session, const struct transfer *transfer,
                            struct buffer *text)
{
    buffer_printf(text, "%s %s", session->reads ? "read" : "write", transfer->name->text);
    if (transfer->text && (!session->reads || session->wanted == WANT_SUCCESS))
        buffer_printf(text, " = %s", transfer->text);
    if (session->wanted == WANT_ABORT_CODE)
        buffer_printf(text, " is aborted with %08Xh (%s)", session->abort_code,
                      od_abort_text(session->abort_code));
    else if (session->wanted == WANT_ANY_ABORT)
        buffer_add_text(text, " is aborted");
    else if (session->wanted == WANT_NO_ANSWER)
        buffer_add_text(text, " gets no answer");
}

static void describe_value_read(const struct sdo_client *client, enum od_type type,
                                struct buffer *text)
{
    struct od_value value;

    if (!value_read(client, type, &value)) {
        buffer_printf(text, "%zu bytes, for an object of %u", client->done, od_types[type].size);
        return;
    }
    od_value_format(type, value, text);
    if (od_types[type].class == OD_UNSIGNED && value.bits > 9)
        buffer_printf(text, " (0x%llX)", (unsigned long long)value.bits);
}

static void describe_outcome(const struct session *session, const struct transfer *transfer,
                             struct buffer *text)
{
    const struct sdo_client *client = &session->client;
    const struct node *node = transfer->node;

    if (client->node_id > CANOPEN_MAX_ID) {
        buffer_printf(text, "%s has no node id", node->name);
    } else if (timed_out(client)) {
        buffer_printf(text, "no answer within %s; %s is %s",
                      quantity_format((double)session->timeout_ms / 1000, DIM_TIME).text,
                      node->name, nmt_state_names[node->status->state]);
    } else if (client->outcome == SDO_GIVEN_UP) {
        buffer_printf(text, "a wrong answer: %s", od_abort_text(client->abort_code));
    } else if (client->outcome == SDO_REFUSED) {
        decode_abort(node, client->abort_code, text);
    } else if (session->reads) {
        describe_value_read(client, transfer->type, text);
    } else {
        buffer_add_text(text, "accepted");
    }
}

static void begin_session(struct scenario *scenario, struct step *step)
{
    struct session *session = step->data;

    (void)scenario;
    session->next = 0;
}

static enum verdict play_session(struct scenario *scenario, struct step *step)
{
    struct session *session = step->data;

    for (; session->next < session->count; session->next++) {
        const struct transfer *transfer = &session->transfers[session->next];

        if (!session->under_way)
            start_transfer(scenario, session);
        if (session->client.outcome == SDO_UNDER_WAY) {
            struct frame abort;

            if (scenario->bench->now_ms - session->asked_ms < session->timeout_ms)
                return VERDICT_PENDING;
            abort = sdo_client_give_up(&session->client, OD_ABORT_TIMEOUT);
            ask(scenario, session, &abort);
        }
        session->under_way = false;
        if (!went_as_wanted(session, transfer)) {
            describe_wanted(session, transfer, &scenario->failure.expected);
            describe_outcome(session, transfer, &scenario->failure.actual);
            return player_fail(scenario, transfer->name->place);
        }
    }
    return VERDICT_PASSED;
}

const struct step_type write_step = {
    .keyword = "write",
    .options = "abort within",
    .load = load_session,
    .begin = begin_session,
    .play = play_session,
    .hear = hear_answer,
};

const struct step_type read_step = {
    .keyword = "read",
    .options = "abort within",
    .load = load_session,
    .begin = begin_session,
    .play = play_session,
    .hear = hear_answer,
};
