#include "block_program.h"

enum { MAX_SOURCES = 256 };

const struct port no_port = {0};

static const struct control_source *find_source(const struct control_source_table *table,
                                                double code)
{
    for (size_t i = 0; i < table->count; i++) {
        if ((double)table->items[i].code == code)
            return &table->items[i];
    }
    return NULL;
}

static bool load_ports(struct block_loader *loader, const struct doc *doc,
                       struct control_source *source)
{
    const struct doc *one = doc_get(doc, "port"), *several = doc_get(doc, "ports");

    if (one && several)
        return doc_fail(one, loader->error, "a source has 'port' or 'ports', not both");
    if (!port_list_load(loader, one ? one : several, &source->ports))
        return false;
    if (one && source->ports.count != 1)
        return doc_fail(one, loader->error, "'port' takes one port; 'ports' takes several");
    source->numbered = several && source->ports.count > 0;
    return true;
}

static bool load_source(struct block_loader *loader, struct doc_item item,
                        struct control_source *source)
{
    struct error *error = loader->error;
    const char *name = "";

    if (!doc_integer(item.key, 0, UINT16_MAX, &source->code, error) ||
        !doc_expect_keys(item.value, "name! port ports takes-zero", error) ||
        !doc_text(doc_get(item.value, "name"), &name, error) ||
        !doc_bool(doc_get(item.value, "takes-zero"), &source->takes_zero, error))
        return false;
    source->name = arena_text(loader->arena, name);
    return load_ports(loader, item.value, source);
}

static struct od_labels name_codes(struct arena *arena, const struct control_source_table *table)
{
    struct od_span *spans = ARENA_ARRAY(arena, struct od_span, table->count);

    for (size_t i = 0; i < table->count; i++) {
        const struct control_source *source = &table->items[i];

        spans[i] = (struct od_span){(uint64_t)source->code, (uint64_t)source->code, source->name};
    }
    return (struct od_labels){spans, table->count};
}

bool control_sources_load(struct block_loader *loader, const struct doc *doc,
                          struct control_source_table *table)
{
    if (!doc)
        return true;
    if (!doc_expect(doc, DOC_MAP, loader->error))
        return false;
    if (doc->count > MAX_SOURCES)
        return doc_fail(doc, loader->error, "a device has at most %d sources", MAX_SOURCES);
    table->items = ARENA_ARRAY(loader->arena, struct control_source, doc->count);
    for (; table->count < doc->count; table->count++) {
        const struct doc_item item = doc->items[table->count];
        struct control_source *source = &table->items[table->count];

        if (!load_source(loader, item, source))
            return false;
        if (find_source(table, (double)source->code))
            return doc_fail(item.key, loader->error, "source %s is given twice", item.key->text);
    }
    *loader->source_labels = name_codes(loader->arena, table);
    return true;
}

const struct port *control_source_port(const struct block_host *host, double source, double number)
{
    const struct control_source *chosen = find_source(host->sources, source);

    if (!chosen || chosen->ports.count == 0)
        return &no_port;
    if (!chosen->numbered)
        return &host->ports[chosen->ports.indices[0]];
    if (number >= 1 && number <= (double)chosen->ports.count)
        return &host->ports[chosen->ports.indices[(size_t)number - 1]];
    return &no_port;
}

enum od_abort control_source_check(const struct block_host *host, const struct role *source,
                                   const struct role *number, const struct od_write *write)
{
    const struct control_source *chosen;
    size_t channel;
    double value;

    if (!role_matches(number, write->entry, &channel))
        return OD_OK;
    chosen = find_source(host->sources, role_number(host->od, source, channel, -1));
    if (!chosen || !chosen->numbered)
        return OD_OK;
    value = od_to_number(write->entry->type, write->value.bits);
    if (value >= (chosen->takes_zero ? 0 : 1) && value <= (double)chosen->ports.count)
        return OD_OK;
    return od_refuse(write, value < 1 ? OD_ABORT_TOO_LOW : OD_ABORT_TOO_HIGH,
                     "the source in %s is %s, whose numbers are 1 to %zu",
                     od_address_format(role_entry(source, channel)).text, chosen->name,
                     chosen->ports.count);
}

void control_source_describe(const struct block_host *host, const struct port *port,
                             struct buffer *text)
{
    for (size_t i = 0; i < host->sources->count; i++) {
        const struct control_source *source = &host->sources->items[i];

        for (size_t n = 0; n < source->ports.count; n++) {
            if (&host->ports[source->ports.indices[n]] != port)
                continue;
            buffer_add_text(text, source->name);
            if (source->numbered)
                buffer_printf(text, " %zu", n + 1);
            return;
        }
    }
    buffer_add_text(text, "no source");
}
