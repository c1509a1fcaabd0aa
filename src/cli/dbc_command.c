/* cohil dbc: a bench's PDOs for other CAN tools. */
#include <stdio.h>

#include "bench_arguments.h"
#include "cohil/formats/dbc.h"
#include "commands.h"

enum { OPTION_BUS = FIRST_OWN_OPTION };

static bool read_arguments(struct arena *arena, int argc, char **argv,
                           struct bench_request *request, const char **bus, struct error *error)
{
    static const struct option options[] = {
        BENCH_LONG_OPTIONS, {"bus", required_argument, NULL, OPTION_BUS}, {0}};

    for (int option; (option = getopt_long(argc, argv, ":", options, NULL)) != -1;) {
        if (option == OPTION_BUS)
            *bus = optarg;
        else if (!bench_arguments_take(arena, option, argv[optind - 1], request, error))
            return false;
    }
    request->path = argv[optind];
    return (argc - optind <= 1 && bench_is_requested(request)) ||
           fail(error, "name one bench file, or nodes with --node");
}

static int print_dbc(const struct bench *bench, const char *name)
{
    struct error error;
    const struct bus *bus = name ? bench_need_bus(bench, name, NOWHERE, &error) : bench->buses[0];
    struct buffer text = {0};

    if (!bus)
        return cli_fail(&error, EXIT_BAD_INPUT);
    if (!name && bench->bus_count > 1)
        warn_at(&cli_warner, NOWHERE, "a DBC file holds one bus; took %s, and --bus takes another",
                bus->name);
    dbc_write(bus, &cli_warner, &text);
    return cli_print(&text);
}

static int run(int argc, char **argv)
{
    struct bench_request request = {.warner = &cli_warner};
    struct loaded_bench loaded;
    struct arena arena = {0};
    const char *bus = NULL;
    struct error error;
    int status;

    if (!read_arguments(&arena, argc, argv, &request, &bus, &error)) {
        status = cli_bad_usage("dbc", "%s", error.text);
    } else if (!bench_load(&request, &loaded, &error)) {
        status = cli_fail(&error, EXIT_BAD_INPUT);
    } else {
        status = print_dbc(loaded.bench, bus);
        bench_destroy(loaded.bench);
    }
    arena_release(&arena);
    return status;
}

const struct command dbc_command = {
    .name = "dbc",
    .summary = "print a bench's PDOs as a DBC file",
    .help = "Usage: cohil dbc [BENCH] [OPTION...]\n"
            "\n"
            "Prints a DBC file with each valid PDO as the bench commissions it, with scaling,\n"
            "units and value names, for SavvyCAN, Wireshark or cantools.\n"
            "\n"
            "Options:\n" BENCH_OPTIONS_HELP "  --bus NAME         which bus; else the first\n"
            "\n"
            "Examples:\n"
            "  cohil dbc configs/boom.yaml > boom.dbc\n"
            "  cohil dbc --node ax021901@10 --node vendor.eds@3 > machine.dbc\n",
    .run = run,
};
