/* An EDS as INI text: its sections, each once, however the file spells and repeats them. */
#include <ctype.h>
#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"
#include "eds_parts.h"

enum { MAX_LINES = 2000000 };

/* A KEY=VALUE line, or with the key "" a section's heading. */
struct line {
    const char *section;
    const struct doc *key, *value;
};

struct scanner {
    struct eds_reader *reader;
    const char *rest;
    struct place place;
    const char *section;
    bool awaited; /* inih has the present line, and has not yet found a key in it */
    bool failed;
    struct line *lines;
    size_t count;
};

enum eds_section_kind eds_section_kind(const char *name, struct od_address *address)
{
    uint32_t index, sub;
    size_t digits;

    if (strncasecmp(name, "0x", 2) == 0)
        name += 2;
    digits = strspn(name, "0123456789ABCDEFabcdef");
    if (!number_parse_hex(name, digits, &index) || index > UINT16_MAX)
        return EDS_OTHER;
    *address = (struct od_address){.index = (uint16_t)index};
    name += digits + strspn(name + digits, " ");
    if (*name == '\0')
        return EDS_OBJECT;
    if (name_equal(name, "Name") || name_equal(name, "Value"))
        return name_equal(name, "Name") ? EDS_NAMES : EDS_VALUES;
    if (strncasecmp(name, "sub", strlen("sub")) != 0)
        return EDS_OTHER;
    name += strlen("sub") + strspn(name + strlen("sub"), " ");
    if (!number_parse_hex(name, strlen(name), &sub) || sub > UINT8_MAX)
        return EDS_OTHER;
    *address = (struct od_address){(uint16_t)index, (uint8_t)sub, true};
    return EDS_SUB;
}

static const char *usual_spelling(struct arena *arena, const char *name)
{
    static const char *const endings[] = {
        [EDS_OBJECT] = "", [EDS_NAMES] = "Name", [EDS_VALUES] = "Value"};
    struct od_address address;
    const enum eds_section_kind kind = eds_section_kind(name, &address);

    /* The standard itself spells it with one m. */
    if (kind == EDS_OTHER)
        return name_equal(name, "DeviceCommissioning") ? "DeviceComissioning" : name;
    if (kind == EDS_SUB)
        return arena_printf(arena, "%04Xsub%02X", address.index, address.sub);
    return arena_printf(arena, "%04X%s", address.index, endings[kind]);
}

static void add_line(struct scanner *scanner, const char *key, const char *value)
{
    struct arena *arena = scanner->reader->arena;

    scanner->lines = array_grow(scanner->lines, scanner->count, sizeof(*scanner->lines));
    scanner->lines[scanner->count++] =
        (struct line){scanner->section, doc_new_text(arena, key, scanner->place),
                      doc_new_text(arena, value, scanner->place)};
}

/* inih does not tell where a section starts, nor of one without keys. */
static void take_heading(struct scanner *scanner, const char *line)
{
    struct eds_reader *reader = scanner->reader;
    const char *start = line + 1 + strspn(line + 1, " \t");
    size_t length = strcspn(start, "]");
    struct od_address address;

    if (start[length] != ']')
        eds_repair(reader, scanner->place, "the section's name lacks its ']'; added it");
    while (length > 0 && strchr(" \t", start[length - 1]))
        length--;
    scanner->section = usual_spelling(reader->arena, arena_copy(reader->arena, start, length));
    if (isdigit((unsigned char)*start) && strcasestr(scanner->section, "sub") &&
        !strcasestr(scanner->section, "SubExt") &&
        eds_section_kind(scanner->section, &address) == EDS_OTHER)
        eds_repair(reader, scanner->place, "left out [%s], which names no entry", scanner->section);
    add_line(scanner, "", "");
}

/* An ini_reader. Without its indent, no line passes for the rest of the one before. */
static char *next_line(char *line, int size, void *context)
{
    struct scanner *scanner = context;
    const char *start = scanner->rest + strspn(scanner->rest, " \t");
    const size_t length = strcspn(start, "\n");

    if (scanner->awaited && scanner->section)
        eds_repair(scanner->reader, scanner->place, "ignored a line that is not KEY=VALUE");
    if (*scanner->rest == '\0')
        return NULL;
    scanner->rest = start + length + (start[length] == '\n');
    scanner->place.line++;
    snprintf(line, (size_t)size, "%.*s", (int)length, start);
    scanner->awaited = !strchr("[;#", *line);
    if (scanner->place.line > MAX_LINES)
        scanner->failed = !fail_at(scanner->reader->error, scanner->place,
                                   "the file has more than the limit of %d lines", MAX_LINES);
    else if (*line == '[')
        take_heading(scanner, line);
    return scanner->failed ? NULL : line;
}

/* An ini_handler. */
static int take_pair(void *context, const char *section, const char *key, const char *value)
{
    struct scanner *scanner = context;

    (void)section;
    scanner->awaited = *key == '\0';
    if (scanner->section && *key != '\0')
        add_line(scanner, key, value);
    return 1;
}

static size_t longest_line(const char *text)
{
    size_t longest = 0;

    while (*text != '\0') {
        const size_t length = strcspn(text, "\n");

        longest = length > longest ? length : longest;
        text += length + (text[length] == '\n');
    }
    return longest;
}

static bool scan(struct scanner *scanner)
{
    /* Debian's inih takes these at run time. A string may be long, and may hold a semicolon. */
    ini_use_stack = false;
    ini_allow_inline_comments = false;
    ini_initial_alloc = ini_max_line = (int)longest_line(scanner->rest) + (int)sizeof("\r\n");
    if (ini_parse_stream(next_line, scanner, take_pair, scanner) < 0)
        return fail(scanner->reader->error, "out of memory");
    return !scanner->failed;
}

static int compare_lines(const void *left, const void *right)
{
    const struct line *a = left, *b = right;
    int order = strcasecmp(a->section, b->section);

    if (order == 0)
        order = strcasecmp(a->key->text, b->key->text);
    return order != 0 ? order : (int)a->key->place.line - (int)b->key->place.line;
}

static bool same_value(const char *a, const char *b)
{
    double x, y;

    return name_equal(a, b) || (number_parse_real(a, &x) && number_parse_real(b, &y) && x == y);
}

/* Windows, and so most tools, take the first. */
static void settle_repeat(struct eds_reader *reader, struct doc_item *kept, const struct line *line)
{
    if (*line->value->text == '\0' || same_value(kept->value->text, line->value->text))
        return;
    if (*kept->value->text == '\0')
        kept->value = line->value;
    else
        eds_repair(reader, line->key->place,
                   "%s of [%s] is '%s' here, but '%s' on line %u; kept that", line->key->text,
                   line->section, line->value->text, kept->value->text, kept->value->place.line);
}

static void add_key(struct eds_reader *reader, struct doc *section, const struct line *line)
{
    struct doc_item *last = section->count > 0 ? &section->items[section->count - 1] : NULL;

    if (*line->key->text == '\0')
        eds_repair(reader, line->key->place, "[%s] is repeated; joined it to that of line %u",
                   line->section, section->place.line);
    else if (last && name_equal(last->key->text, line->key->text))
        settle_repeat(reader, last, line);
    else
        doc_add(reader->arena, section, line->key, line->value);
}

/* Sorting brings repeats together, and each section's first heading to its front. */
static bool gather(struct eds_reader *reader, struct line *lines, size_t count)
{
    struct doc *sections = doc_new(reader->arena, DOC_MAP, (struct place){reader->name, 1, 0});
    struct doc *section = NULL;

    if (count == 0)
        return doc_fail(sections, reader->error, "this is no EDS or DCF: it has no [section]");
    qsort(lines, count, sizeof(*lines), compare_lines);
    for (size_t i = 0; i < count; i++) {
        if (!section || !name_equal(lines[i].section, lines[i - 1].section)) {
            section = doc_new(reader->arena, DOC_MAP, lines[i].key->place);
            doc_put(reader->arena, sections, lines[i].section, section);
        } else {
            add_key(reader, section, &lines[i]);
        }
    }
    reader->sections = sections;
    reader->index = doc_index_make(sections);
    return true;
}

/* Tools that save a unit's values into an EDS leave its id out, but these give it away. */
static uint32_t implied_node_id(struct eds_reader *reader)
{
    static const struct od_address telltales[] = {{0x1200, 1, true}, {0x1014, 0, false}};

    for (size_t i = 0; i < COUNT_OF(telltales); i++) {
        const struct od_address at = telltales[i];
        const struct doc *section = at.has_sub
                                        ? eds_section(reader, "%04Xsub%02X", at.index, at.sub)
                                        : eds_section(reader, "%04X", at.index);
        const struct doc *value = eds_get(section, "ParameterValue");
        int64_t cob, id;

        if (!value || !number_parse_integer(value->text, &cob))
            continue;
        id = (cob & FRAME_MAX_EXTENDED_ID) -
             (int64_t)eds_standard_default(at.index, at.sub).value.bits;
        if (id < 1 || id > CANOPEN_MAX_ID)
            continue;
        eds_repair(reader, value->place, "there is no NodeID; took the values as those of node %d",
                   (int)id);
        return (uint32_t)id;
    }
    return 0;
}

static void read_commissioning(struct eds_reader *reader)
{
    const struct doc *section = eds_section(reader, "DeviceComissioning");
    const uint32_t id = eds_number(reader, eds_get(section, "NodeID"), 0);
    const uint32_t kilobits = eds_number(reader, eds_get(section, "Baudrate"), 0);

    if (id > CANOPEN_MAX_ID && id != CANOPEN_NO_ID)
        eds_repair(reader, eds_get(section, "NodeID")->place, "ignored the NodeID %u", id);
    reader->node_id = id == 0 ? implied_node_id(reader) : id <= CANOPEN_MAX_ID ? id : 0;
    reader->bit_rate = kilobits <= 1000 ? 1000 * kilobits : kilobits;
}

static bool check_is_no_xml(const struct eds_reader *reader, const char *text)
{
    const struct place place = {.file = reader->name};

    if (text[strspn(text, " \t\n")] != '<')
        return true;
    if (!strstr(text, "ISO15745"))
        return fail_at(reader->error, place, "this is XML or a web page, not an EDS or DCF");
    return fail_at(reader->error, place,
                   "this is an XDD or XDC file (CiA 311, XML), which cohil does not read; ask the "
                   "vendor for the EDS, or export one with an editor such as CANopenEditor");
}

bool eds_open_text(struct eds_reader *reader, const char *text)
{
    struct scanner scanner = {.reader = reader, .rest = text, .place = {.file = reader->name}};
    const bool done = check_is_no_xml(reader, text) && scan(&scanner) &&
                      gather(reader, scanner.lines, scanner.count);

    free(scanner.lines);
    if (done)
        read_commissioning(reader);
    return done;
}

bool eds_open_file(struct eds_reader *reader)
{
    struct buffer text = {0};
    const bool done = text_file_read(reader->name, EDS_MAX_SIZE, &text, reader->error) &&
                      eds_open_text(reader, buffer_text(&text));

    buffer_release(&text);
    return done;
}

void eds_close(struct eds_reader *reader)
{
    eds_sum_up_repairs(reader);
    doc_index_release(&reader->index);
}

const struct doc *eds_section(const struct eds_reader *reader, const char *format, ...)
{
    const struct doc_item *item;
    char name[32];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(name, sizeof(name), format, arguments);
    va_end(arguments);
    item = doc_index_find(&reader->index, name);
    return item ? item->value : NULL;
}

const struct doc *eds_get(const struct doc *section, const char *key)
{
    const struct doc *value = doc_get(section, key);

    return value && *value->text != '\0' && *value->text != ';' ? value : NULL;
}

bool eds_is_path(const char *path)
{
    static const char *const extensions[] = {".eds", ".dcf", ".xdd", ".xdc", ".xml"};

    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i]))
            return true;
    }
    return false;
}
