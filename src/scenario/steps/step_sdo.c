/* The steps `write` and `read`: SDO transfers on the bus, one after the other. */
#include <string.h>
#include <strings.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "condition.h"
#include "scenario/player.h"

enum { ABORT_DIGITS = 8 };

enum wanted { WANT_SUCCESS, WANT_ABORT_CODE, WANT_ANY_ABORT, WANT_NO_ANSWER };

struct transfer {
    const struct doc *name;
    const char *text; /* the value or condition as written; NULL if a read takes any */
    struct sdo_order order;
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

static bool load_transfer(struct scenario *scenario, struct session *session,
                          const struct doc *name, const struct doc *value, struct error *error)
{
    struct arena *arena = &scenario->arena;
    struct transfer *transfer;

    session->transfers = arena_grow(arena, session->transfers, session->count, sizeof(*transfer));
    transfer = &session->transfers[session->count++];
    *transfer = (struct transfer){.name = name};
    if (!sdo_order_read(scenario->bench, name, session->wanted != WANT_SUCCESS, &transfer->order,
                        error))
        return false;
    if (!session->reads) {
        transfer->text = value->text;
        return sdo_order_write(arena, value, &transfer->order, error);
    }
    if (!value || (value->kind == DOC_NULL && session->wanted != WANT_SUCCESS))
        return true;
    transfer->text = value->text;
    return condition_for_object(arena, scenario->bench, value, transfer->order.type,
                                transfer->order.entry, &transfer->condition, error);
}

static bool load_session(struct scenario *scenario, struct step *step, struct error *error)
{
    struct session *session = step->data = ARENA_NEW(&scenario->arena, struct session);
    const struct doc *entries;

    session->reads = step->type == &read_step;
    session->timeout_ms = SDO_DEFAULT_TIMEOUT_MS;
    if (!load_wanted(doc_get(step->doc, "abort"), session, error) ||
        !doc_duration(doc_get(step->doc, "within"), &session->timeout_ms, error))
        return false;
    if (session->reads && doc_one_of(step->argument, 0)->kind == DOC_TEXT) {
        for (size_t i = 0; i < doc_several(step->argument); i++)
            if (!load_transfer(scenario, session, doc_one_of(step->argument, i), NULL, error))
                step_complain(scenario, doc_one_of(step->argument, i), error);
        return true;
    }
    entries = step_entries(scenario, step, error);
    for (size_t i = 0; i < doc_count(entries); i++)
        if (!load_transfer(scenario, session, entries->items[i].key, entries->items[i].value,
                           error))
            step_complain_of_entry(scenario, &entries->items[i], error);
    return entries != NULL;
}

static void hear_answer(struct scenario *scenario, struct step *step, const struct bus_event *event)
{
    (void)step;
    sdo_transfer_hear(&scenario->sdo, event);
}

static bool went_as_wanted(const struct session *session, const struct transfer *transfer,
                           const struct sdo_transfer *sdo)
{
    if (session->wanted == WANT_NO_ANSWER)
        return sdo_transfer_timed_out(sdo);
    if (session->wanted != WANT_SUCCESS)
        return sdo->client.outcome == SDO_REFUSED &&
               (session->wanted == WANT_ANY_ABORT || sdo->client.abort_code == session->abort_code);
    return sdo_transfer_succeeded(sdo) &&
           (!session->reads || !transfer->text ||
            condition_holds_for_value(&transfer->condition, sdo->order.type,
                                      sdo_transfer_value(sdo)));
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

static void describe_failure(struct scenario *scenario, const struct session *session,
                             const struct transfer *transfer)
{
    struct failure *failure = &scenario->failure;

    describe_wanted(session, transfer, &failure->expected);
    sdo_transfer_describe(&scenario->sdo, &failure->actual);
    condition_describe_operands(&transfer->condition, &failure->actual);
    if (session->reads && transfer->order.entry && sdo_transfer_succeeded(&scenario->sdo))
        failure_add_causes(failure, &(struct signal){.kind = SIGNAL_OBJECT,
                                                     .bench = scenario->bench,
                                                     .node = transfer->order.node,
                                                     .entry = transfer->order.entry});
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
            sdo_transfer_start(&scenario->sdo, &transfer->order, session->timeout_ms, scenario);
        session->under_way = !sdo_transfer_is_over(&scenario->sdo);
        if (session->under_way)
            return VERDICT_PENDING;
        if (!went_as_wanted(session, transfer, &scenario->sdo)) {
            describe_failure(scenario, session, transfer);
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
