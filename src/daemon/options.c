#include "cohil/daemon/options.h"

#include <sched.h>
#include <stddef.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"

enum { SHORTEST_TOKEN = 16, LONGEST_TOKEN = 256 };

struct parser {
    struct arena *arena;
    struct daemon_options *options;
    const char **nodes;
    const struct option *option; /* the one being read */
    struct error *error;
};

struct option {
    const char *name;
    const char *value; /* what it takes, or NULL */
    bool (*read)(struct parser *parser, const char *text);
    size_t which; /* read_text()'s member, or read_result_file()'s file */
};

static bool refuse(const struct parser *parser, const char *text)
{
    return fail(parser->error, "%s takes %s, not '%s'", parser->option->name, parser->option->value,
                text);
}

static bool read_text(struct parser *parser, const char *text)
{
    memcpy((char *)parser->options + parser->option->which, &text, sizeof text);
    return true;
}

static bool read_node(struct parser *parser, const char *text)
{
    parser->nodes[parser->options->bench.node_count++] = text;
    return true;
}

static bool read_socketcand(struct parser *parser, const char *text)
{
    parser->options->has_socketcand = true;
    return tcp_address_parse(text, &parser->options->socketcand, parser->error);
}

static bool read_http(struct parser *parser, const char *text)
{
    parser->options->has_http = true;
    return tcp_address_parse(text, &parser->options->http, parser->error);
}

/* Its characters are those that a URL and a cookie carry as they are. */
static bool take_token(struct parser *parser, const char *path, const char *text)
{
    static const char blanks[] = " \t\n";
    const char *start = text + strspn(text, blanks);
    size_t size =
        strspn(start, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-._~");

    if (size < SHORTEST_TOKEN || size > LONGEST_TOKEN || start[size + strspn(start + size, blanks)])
        return fail_at(parser->error, (struct place){.file = path},
                       "a token is one word of %d to %d letters, digits and '-._~'", SHORTEST_TOKEN,
                       LONGEST_TOKEN);
    parser->options->http_token = arena_copy(parser->arena, start, size);
    return true;
}

static bool read_token_file(struct parser *parser, const char *path)
{
    struct buffer text = {0};
    bool good = text_file_read(path, 1 << 16, &text, parser->error) &&
                take_token(parser, path, buffer_text(&text));

    buffer_release(&text);
    return good;
}

static bool check_http(const struct daemon_options *options, struct error *error)
{
    if (options->http_token && !options->has_http)
        return fail(error, "--http-token-file is of use only with --http");
    if (options->has_http && !options->http_token && !tcp_address_is_loopback(&options->http))
        return fail(error,
                    "others could control the bench at %s, so it needs --http-token-file FILE; "
                    "`openssl rand -hex 16 >FILE` makes one",
                    tcp_address_format(&options->http).text);
    return true;
}

static bool read_clock(struct parser *parser, const char *text)
{
    parser->options->stepped = name_equal(text, "step");
    parser->options->virtual_time = name_equal(text, "virtual");
    return parser->options->stepped || parser->options->virtual_time || name_equal(text, "real") ||
           refuse(parser, text);
}

static bool check_clock(const struct daemon_options *options, struct error *error)
{
    if (options->virtual_time && !options->command)
        return fail(error, "--clock virtual follows a program, so it is for `cohil exec`; "
                           "`cohil test` plays scenarios in virtual time");
    if (options->virtual_time && options->can)
        return fail(error, "%s keeps real time, so --can does not go with --clock virtual",
                    options->can);
    return true;
}

bool patience_parse(const char *text, unsigned *seconds, struct error *error)
{
    int64_t number;

    if (!number_parse_integer(text, &number) || number < 0 || number > INT32_MAX)
        return fail(error, "--patience takes whole seconds, or 0 for no limit, not '%s'", text);
    *seconds = (unsigned)number;
    return true;
}

static bool read_patience(struct parser *parser, const char *text)
{
    return patience_parse(text, &parser->options->patience_s, parser->error);
}

static bool read_result_file(struct parser *parser, const char *text)
{
    return result_files_choose(&parser->options->results, (enum result_file)parser->option->which,
                               text, parser->error);
}

static bool read_seed(struct parser *parser, const char *text)
{
    bool negative;

    parser->options->bench.has_seed = true;
    if (!number_parse_magnitude(text, &negative, &parser->options->bench.seed) || negative)
        return refuse(parser, text);
    return true;
}

static bool read_int(const struct parser *parser, const char *text, int low, int high, int *value)
{
    int64_t number;

    if (!number_parse_integer(text, &number) || number < low || number > high)
        return refuse(parser, text);
    *value = (int)number;
    return true;
}

static bool read_priority(struct parser *parser, const char *text)
{
    return read_int(parser, text, 1, 99, &parser->options->realtime.priority);
}

static bool read_cpu(struct parser *parser, const char *text)
{
    return read_int(parser, text, 0, CPU_SETSIZE - 1, &parser->options->realtime.cpu);
}

static bool read_lock_memory(struct parser *parser, const char *text)
{
    (void)text;
    parser->options->realtime.lock_memory = true;
    return true;
}

#define TEXT(member) read_text, offsetof(struct daemon_options, member)

static const struct option known[] = {
    {"--node", "DEVICE@ID", read_node, 0},
    {"--behaviour", "cia401, cia402, cia406, cia410 or auto", TEXT(bench.behaviour)},
    {"--can", "an interface", TEXT(can)},
    {"--socketcand", "[HOST:]PORT", read_socketcand, 0},
    {"--slcan", "a path", TEXT(slcan)},
    {"--http", "[HOST:]PORT", read_http, 0},
    {"--http-token-file", "a file", read_token_file, 0},
    {"--control", "a path", TEXT(control)},
    {"--control-group", "a group", TEXT(control_group)},
    {"--state-dir", "a folder", TEXT(state_dir)},
    {"--scenario", "a file", TEXT(scenario)},
    {"--log", "a file", TEXT(log)},
    {"--report", "a file", read_result_file, RESULT_HTML},
    {"--junit", "a file", read_result_file, RESULT_JUNIT},
    {"--csv", "a file", read_result_file, RESULT_CSV},
    {"--clock", "real, step or virtual", read_clock, 0},
    {"--patience", "seconds", read_patience, 0},
    {"--seed", "a whole number from 0 up", read_seed, 0},
    {"--priority", "a number from 1 to 99", read_priority, 0},
    {"--cpu", "a processor's number", read_cpu, 0},
    {"--lock-memory", NULL, read_lock_memory, 0},
};

static const struct option *find_option(const char *name, struct error *error)
{
    struct name_hint hint = {.wrong = name};

    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (strcmp(known[i].name, name) == 0)
            return &known[i];
        name_hint_offer(&hint, known[i].name);
    }
    name_hint_error(&hint, "option", NOWHERE, error);
    return NULL;
}

/* Reads "--name=value" or "--name" "value", and leaves `*cursor` on the last word it took. */
static bool read_option(struct parser *parser, char ***cursor)
{
    const char *word = **cursor;
    const char *value = strchr(word, '=');
    char name[40];

    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    parser->option = find_option(name, parser->error);
    if (!parser->option)
        return false;
    if (!parser->option->value)
        return value ? fail(parser->error, "%s takes no value", name)
                     : parser->option->read(parser, NULL);
    if (value)
        value++;
    else if ((*cursor)[1] && strncmp((*cursor)[1], "--", 2) != 0)
        value = *++*cursor;
    if (!value || !*value)
        return fail(parser->error, "%s needs %s", name, parser->option->value);
    return parser->option->read(parser, value);
}

static bool read_bench(struct parser *parser, const char *path)
{
    struct bench_request *bench = &parser->options->bench;

    if (bench->path)
        return fail(parser->error, "there can be one bench file, not both '%s' and '%s'",
                    bench->path, path);
    bench->path = path;
    return true;
}

bool daemon_options_parse(struct arena *arena, int argc, char **argv,
                          struct daemon_options *options, struct error *error)
{
    const char **nodes = ARENA_ARRAY(arena, const char *, (size_t)argc);
    struct parser parser = {.arena = arena, .options = options, .nodes = nodes, .error = error};

    *options = (struct daemon_options){.bench = {.nodes = nodes, .to_run = true},
                                       .realtime.cpu = -1,
                                       .patience_s = USUAL_PATIENCE_S,
                                       .report = stdout};
    for (char **word = argv + 1; *word; word++) {
        if (strcmp(*word, "--") == 0) {
            options->command = word + 1;
            break;
        }
        if (!(**word == '-' ? read_option(&parser, &word) : read_bench(&parser, *word)))
            return false;
    }
    return check_http(options, error) && check_clock(options, error);
}
