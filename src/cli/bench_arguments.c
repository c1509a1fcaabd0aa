#include "bench_arguments.h"

bool bench_arguments_take(struct arena *arena, int option, const char *word,
                          struct bench_request *request, struct error *error)
{
    const char **nodes;

    if (option == OPTION_BEHAVIOUR) {
        request->behaviour = optarg;
        return true;
    }
    if (option != OPTION_NODE)
        return fail(error, option == ':' ? "%s needs a value" : "unknown option '%s'", word);
    nodes = arena_grow(arena, (void *)request->nodes, request->node_count, sizeof(*nodes));
    nodes[request->node_count++] = optarg;
    request->nodes = nodes;
    return true;
}
