#include "frame_wish.h"

#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "step.h"

enum { CODE_DIGITS = 4 };

static struct frame_wish *add_wish(struct arena *arena, struct wish_list *list, struct place place)
{
    list->wishes = arena_grow(arena, list->wishes, list->count, sizeof(*list->wishes));
    list->wishes[list->count] = (struct frame_wish){.place = place, .text = ""};
    return &list->wishes[list->count++];
}

bool wishes_add_patterns(struct arena *arena, const struct doc_item *item, struct wish_list *list,
                         struct error *error)
{
    struct pattern_list patterns;

    if (!patterns_load(arena, item->value, &patterns, error))
        return false;
    for (size_t i = 0; i < patterns.count; i++) {
        struct frame_wish *wish = add_wish(arena, list, item->key->place);

        wish->pattern = patterns.patterns[i];
        wish->text = arena_printf(arena, "frame %s", wish->pattern.text);
    }
    return true;
}

/* Engineers mean 8130 as hexadecimal, and YAML writers turn 0x2310 into 8976. */
static bool read_code(const struct doc *doc, uint16_t *code, struct error *error)
{
    const bool four_digits = strlen(doc->text) == CODE_DIGITS;
    uint32_t bare = 0;
    int64_t number = 0;

    if (four_digits && strspn(doc->text, "0123456789") == CODE_DIGITS &&
        strcmp(doc->text, "0000") != 0)
        return doc_fail(doc, error, "'%s' could be decimal; if it is hexadecimal, write 0x%s",
                        doc->text, doc->text);
    if (four_digits && number_parse_hex(doc->text, CODE_DIGITS, &bare))
        number = bare;
    else if (!number_parse_integer(doc->text, &number) || number < 0 || number > UINT16_MAX)
        return doc_fail(doc, error, "expected an error code of 16 bits, such as 0xF001");
    *code = (uint16_t)number;
    return true;
}

/* `cleared: true` goes with `code`; `cleared: CODE` stands alone. */
static bool read_what(const struct doc *doc, struct frame_wish *wish, struct error *error)
{
    const struct doc *code = doc_get(doc, "code"), *cleared = doc_get(doc, "cleared");
    bool is_cleared = false;

    if (cleared && !doc_bool(cleared, &is_cleared, error)) {
        if (code)
            return false;
        code = cleared;
        is_cleared = true;
    }
    if (code && !read_code(code, &wish->code, error))
        return false;
    if (is_cleared && wish->code != 0)
        wish->emcy = EMCY_CLEARED;
    else if (code || is_cleared)
        wish->emcy = EMCY_CODE;
    return true;
}

static bool read_node(struct bench *bench, const struct doc *name, struct frame_wish *wish,
                      struct error *error)
{
    if (!name)
        return true;
    if (!doc_expect(name, DOC_TEXT, error))
        return false;
    if (name_equal(name->text, "any") && !bench_find_node(bench, name->text))
        return true;
    wish->node = bench_need_node(bench, name->text, name->place, error);
    return wish->node != NULL;
}

static bool read_emcy(struct bench *bench, const struct doc *doc, struct frame_wish *wish,
                      struct error *error)
{
    unsigned channel = 0;

    wish->is_emcy = true;
    if (doc->kind == DOC_TEXT)
        return read_node(bench, doc, wish, error);
    if (!doc_expect_keys(doc, "node code cleared channel", error) ||
        !read_node(bench, doc_get(doc, "node"), wish, error) || !read_what(doc, wish, error) ||
        !doc_unsigned(doc_get(doc, "channel"), 0, UINT8_MAX, &channel, error))
        return false;
    wish->has_channel = doc_get(doc, "channel") != NULL;
    wish->channel = (uint8_t)channel;
    return true;
}

static const char *describe_emcy(struct arena *arena, const struct frame_wish *wish)
{
    const char *what =
        wish->emcy == EMCY_ANY_ERROR
            ? ""
            : arena_printf(arena, "%s %04Xh", wish->emcy == EMCY_CLEARED ? " that clears" : "",
                           wish->code);

    return arena_printf(arena, "EMCY%s%s%s%s", what,
                        wish->has_channel ? arena_printf(arena, " of channel %u", wish->channel)
                                          : "",
                        wish->node ? " from " : "", wish->node ? wish->node->name : "");
}

bool wishes_add_emcys(struct arena *arena, struct bench *bench, const struct doc_item *item,
                      struct wish_list *list, struct error *error)
{
    if (doc_several(item->value) == 0)
        return doc_fail(item->key, error, "expected an EMCY, such as {node: boom, code: 0xF001}");
    for (size_t i = 0; i < doc_several(item->value); i++) {
        struct frame_wish *wish = add_wish(arena, list, item->key->place);

        if (!read_emcy(bench, doc_one_of(item->value, i), wish, error))
            return false;
        wish->text = describe_emcy(arena, wish);
    }
    return true;
}

static bool is_the_error(const struct frame_wish *wish, uint16_t code, uint8_t channel)
{
    return code == wish->code && (!wish->has_channel || channel == wish->channel);
}

bool wish_is_nearly_met(const struct frame_wish *wish, const struct heard_frame *heard)
{
    struct frame_pattern any_data = wish->pattern;
    char *hash = strchr(any_data.text, '#');

    if (wish->is_emcy)
        return heard->emcy_of && (!wish->node || heard->emcy_of == wish->node);
    if (!hash)
        return false;
    memcpy(hash, "#*", sizeof("#*"));
    return frame_matches(&heard->frame, &any_data);
}

bool wish_is_met(const struct frame_wish *wish, const struct heard_frame *heard)
{
    const uint16_t code = (uint16_t)little_endian_get(heard->frame.data, 2);
    const uint8_t channel = heard->frame.data[EMCY_CHANNEL_AT];

    if (!wish->is_emcy)
        return frame_matches(&heard->frame, &wish->pattern);
    if (!wish_is_nearly_met(wish, heard))
        return false;
    if (wish->emcy == EMCY_CLEARED)
        return code == 0 && is_the_error(wish, heard->cleared_code, heard->cleared_channel);
    if (wish->emcy == EMCY_CODE)
        return is_the_error(wish, code, channel);
    return code != 0 && (!wish->has_channel || channel == wish->channel);
}
