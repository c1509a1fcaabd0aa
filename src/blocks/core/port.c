#include <string.h>

#include "block_program.h"
#include "cohil/base/name.h"
#include "cohil/base/number.h"

static size_t count_named(const struct port_names *names, const char *name)
{
    size_t count = 0;

    for (size_t i = 0; i < names->run_count; i++) {
        if (name_equal(names->runs[i].name, name))
            count += names->runs[i].count;
    }
    return count;
}

size_t ports_declare(struct block_loader *loader, const char *name, size_t count)
{
    struct port_names *names = loader->ports;
    const struct port_run run = {
        .name = arena_text(loader->arena, name),
        .first_number = count_named(names, name) + 1,
        .first_index = names->port_count,
        .count = count,
    };

    names->runs = arena_grow(loader->arena, names->runs, names->run_count, sizeof(run));
    names->runs[names->run_count++] = run;
    names->port_count += count;
    return run.first_index;
}

/* The number is one that has been declared. */
static size_t index_of(const struct port_names *names, const char *name, size_t number)
{
    const struct port_run *run = names->runs;

    while (!name_equal(run->name, name) || number >= run->first_number + run->count)
        run++;
    return run->first_index + number - run->first_number;
}

static bool fail_unknown_port(struct block_loader *loader, const char *name, struct place place)
{
    struct name_hint hint = {.wrong = name};

    for (size_t i = 0; i < loader->ports->run_count; i++) {
        if (loader->ports->runs[i].first_number == 1)
            name_hint_offer(&hint, loader->ports->runs[i].name);
    }
    return fail_unknown(&hint, "port", place, loader->error);
}

/* Cuts "NAME.3" or "NAME.1..4" down to the name. */
static bool split(char *text, int64_t *first, int64_t *last)
{
    char *dot = strchr(text, '.');
    char *dots = dot ? strstr(dot + 1, "..") : NULL;

    if (!dot)
        return false;
    *dot = '\0';
    if (dots)
        *dots = '\0';
    return number_parse_integer(dot + 1, first) &&
           number_parse_integer(dots ? dots + 2 : dot + 1, last) && *first >= 1 && *first <= *last;
}

static bool add_ports(struct block_loader *loader, const struct doc *doc, struct port_list *list)
{
    char *name = arena_text(loader->arena, doc->text);
    int64_t first, last;
    size_t declared;

    if (!split(name, &first, &last))
        return doc_fail(doc, loader->error, "expected a port such as pid.2, or a run: pid.1..4");
    declared = count_named(loader->ports, name);
    if (declared == 0)
        return fail_unknown_port(loader, name, doc->place);
    if ((uint64_t)last > declared)
        return doc_fail(doc, loader->error, "the last port of that name is %s.%zu", name, declared);
    for (size_t number = (size_t)first; number <= (size_t)last; number++) {
        if (list->count == UINT8_MAX)
            return doc_fail(doc, loader->error, "a list has at most %d ports", UINT8_MAX);
        list->indices = arena_grow(loader->arena, list->indices, list->count, sizeof(size_t));
        list->indices[list->count++] = index_of(loader->ports, name, number);
    }
    return true;
}

bool port_list_load(struct block_loader *loader, const struct doc *doc, struct port_list *list)
{
    for (size_t i = 0; doc && i < doc_several(doc); i++) {
        if (!add_ports(loader, doc_one_of(doc, i), list))
            return false;
    }
    return true;
}

size_t port_list_position(const struct port_list *list, const struct block_host *host,
                          const struct port *port)
{
    size_t i = 0;

    while (i < list->count && &host->ports[list->indices[i]] != port)
        i++;
    return i;
}
