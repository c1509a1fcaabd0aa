#include "log_filter.h"

#include <ctype.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/sim/signal.h"

static bool parse_node(const struct bench *bench, const char *text, struct log_term *term,
                       struct error *error)
{
    const struct node *node = bench ? bench_find_node(bench, text) : NULL;
    struct name_hint hint = {.wrong = text};
    int64_t id;

    if (node) {
        term->name = node->name;
        term->bus = node->bus->name;
        return true;
    }
    if (number_parse_integer(text, &id)) {
        term->id = (uint8_t)id;
        return (id >= 1 && id <= CANOPEN_MAX_ID) ||
               fail(error, "%s is no node id; for frames, write a pattern such as 18A#*", text);
    }
    for (size_t i = 0; i < SERVICES; i++)
        name_hint_offer(&hint, service_names[i]);
    for (size_t i = 0; bench && i < bench->node_count; i++)
        name_hint_offer(&hint, bench->nodes[i]->name);
    return fail_unknown(&hint, "service or node", NOWHERE, error);
}

/* One of the bench's `names`. */
static bool parse_given_name(struct bench *bench, const char *text, struct log_term *term)
{
    struct signal signal;
    struct error none;

    if (!bench || !signal_find(bench, text, NOWHERE, &signal, &none) ||
        signal.kind != SIGNAL_OBJECT)
        return false;
    *term = (struct log_term){TERM_OBJECT, .name = signal.node->name, .bus = signal.node->bus->name,
                              .address = {signal.entry->index, signal.entry->sub, true}};
    return true;
}

static bool parse_term(struct bench *bench, char *text, struct log_term *term, struct error *error)
{
    char *dot = strchr(text, '.');

    if (strpbrk(text, "#*")) {
        term->kind = TERM_PATTERN;
        return frame_pattern_parse(text, NOWHERE, &term->pattern, error);
    }
    for (term->service = 0; term->service < SERVICES; term->service++) {
        if (name_equal(text, service_names[term->service]))
            return true;
    }
    term->kind = dot ? TERM_OBJECT : TERM_NODE;
    if (!dot)
        return parse_given_name(bench, text, term) || parse_node(bench, text, term, error);
    *dot = '\0';
    return parse_node(bench, text, term, error) &&
           od_address_parse(dot + 1, NOWHERE, &term->address, error);
}

bool log_terms_parse(struct arena *arena, struct bench *bench, const char *list,
                     struct log_terms *terms, struct error *error)
{
    for (char *rest = arena_text(arena, list); rest;) {
        struct log_term term = {TERM_SERVICE, .service = 0};
        char *text = strsep(&rest, ",");

        if (!parse_term(bench, text + strspn(text, " "), &term, error))
            return false;
        terms->items = arena_grow(arena, terms->items, terms->count, sizeof(term));
        terms->items[terms->count++] = term;
        terms->kinds |= 1U << term.kind;
    }
    return true;
}

static bool is_of_node(const struct log_term *term, const struct log_row *row, bool with_broadcasts)
{
    const bool is_it = term->name ? row->reading.name == term->name : row->reading.id == term->id;

    return (is_it || (with_broadcasts && row->reading.is_broadcast)) &&
           (!term->bus || term->bus == row->bus);
}

/* An object without a sub-index stands for all its entries. */
static bool names_entry(const struct log_terms *terms, const struct log_row *row,
                        struct od_address address)
{
    for (const struct log_term *term = terms->items; term < terms->items + terms->count; term++) {
        if (term->kind == TERM_OBJECT && is_of_node(term, row, false) &&
            term->address.index == address.index &&
            (!term->address.has_sub || term->address.sub == address.sub))
            return true;
    }
    return false;
}

/* The kinds of term that match, as bits. As in a trace, a frame for all nodes is one for each. */
static unsigned matching_kinds(const struct log_terms *terms, const struct log_row *row,
                               bool with_broadcasts)
{
    unsigned kinds = 0;

    for (size_t i = 0; i < terms->count; i++) {
        const struct log_term *term = &terms->items[i];

        if ((term->kind == TERM_SERVICE && term->service == row->reading.service) ||
            (term->kind == TERM_NODE && is_of_node(term, row, with_broadcasts)) ||
            (term->kind == TERM_PATTERN && frame_matches(&row->frame, &term->pattern)))
            kinds |= 1U << term->kind;
    }
    return kinds;
}

static bool wants_entry(const struct log_filter *filter, const struct log_row *row,
                        struct od_address address)
{
    const unsigned objects = 1U << TERM_OBJECT;

    return (!(filter->only.kinds & objects) || names_entry(&filter->only, row, address)) &&
           !((filter->except.kinds & objects) && names_entry(&filter->except, row, address));
}

static bool sift_objects(struct log_filter *filter, struct log_row *row)
{
    struct log_reading *reading = &row->reading;
    const size_t count = reading->value_count;

    if (reading->service == SERVICE_SDO)
        return wants_entry(filter, row, reading->address);
    reading->value_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (wants_entry(filter, row, reading->values[i].address))
            filter->kept[reading->value_count++] = reading->values[i];
    }
    reading->values = filter->kept;
    return reading->value_count > 0 || (count == 0 && !(filter->only.kinds >> TERM_OBJECT & 1));
}

bool log_filter_apply(struct log_filter *filter, struct log_row *row)
{
    const unsigned objects = 1U << TERM_OBJECT;

    if (matching_kinds(&filter->only, row, true) != (filter->only.kinds & ~objects) ||
        matching_kinds(&filter->except, row, false) != 0)
        return false;
    return !((filter->only.kinds | filter->except.kinds) & objects) || sift_objects(filter, row);
}
