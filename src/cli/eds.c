/* The commands that export: `cohil eds` and `cohil dcf`. */
#include "cohil/formats/eds.h"

#include <string.h>

#include "cohil/formats/bench_file.h"
#include "commands.h"

#define FLOAT_BITS_HELP                                                                            \
    "  --float-bits   write each float as its bits in hexadecimal, for lely and ROS 2\n"

/* NULL after an error. */
static struct bench *boot(const struct bench_request *request, struct error *error)
{
    struct loaded_bench loaded;

    if (!bench_load(request, &loaded, error))
        return NULL;
    bench_start(loaded.bench);
    bench_tick(loaded.bench);
    return loaded.bench;
}

/* Takes the flag out of the arguments, wherever it stands. */
static bool take_float_bits(int *argc, char **argv)
{
    for (int i = 1; i < *argc; i++) {
        if (strcmp(argv[i], "--float-bits") == 0) {
            memmove(&argv[i], &argv[i + 1], (size_t)(--*argc - i) * sizeof(*argv));
            return true;
        }
    }
    return false;
}

static int run_eds(int argc, char **argv)
{
    const bool float_bits = take_float_bits(&argc, argv);
    const char *device = argv[argc - 1];
    struct buffer nodes = {0}, text = {0};
    struct error error;
    struct bench *bench;

    if (argc != 2 || *device == '-')
        return cli_bad_usage("eds", "name one device");
    buffer_printf(&nodes, "%s@1-2", device);
    bench = boot(&(struct bench_request){.nodes = &(const char *){nodes.data},
                                         .node_count = 1,
                                         .warner = &cli_warner},
                 &error);
    buffer_release(&nodes);
    if (!bench)
        return cli_fail(&error, EXIT_BAD_INPUT);
    eds_write(bench->nodes[0], bench->nodes[1], float_bits, &text);
    bench_destroy(bench);
    return cli_print(&text);
}

const struct command eds_command = {
    .name = "eds",
    .summary = "print a device's EDS",
    .help = "Usage: cohil eds [--float-bits] DEVICE\n"
            "\n"
            "Prints a CiA 306 EDS that equals a factory-fresh node in every entry. DEVICE is a\n"
            "shipped name, or the path of a device, EDS or DCF file.\n"
            "\n"
            "Options:\n" FLOAT_BITS_HELP "\n"
            "Examples:\n"
            "  cohil eds ax021901 > ax021901.eds\n"
            "  cohil eds vendor.eds > repaired.eds\n",
    .run = run_eds,
};

static int run_dcf(int argc, char **argv)
{
    const bool float_bits = take_float_bits(&argc, argv);
    struct buffer text = {0};
    struct error error;
    struct bench *bench;
    const struct node *node;

    if (argc != 3 || argv[1][0] == '-')
        return cli_bad_usage("dcf", "name a bench file and one of its nodes");
    bench = boot(&(struct bench_request){.path = argv[1], .warner = &cli_warner}, &error);
    if (!bench)
        return cli_fail(&error, EXIT_BAD_INPUT);
    node = bench_need_node(bench, argv[2], NOWHERE, &error);
    if (node)
        (float_bits ? dcf_write_float_bits : dcf_write)(node, &text);
    bench_destroy(bench);
    return node ? cli_print(&text) : cli_fail(&error, EXIT_BAD_INPUT);
}

const struct command dcf_command = {
    .name = "dcf",
    .summary = "print the DCF of a bench's node",
    .help = "Usage: cohil dcf [--float-bits] BENCH NODE\n"
            "\n"
            "Prints a CiA 306 DCF with the settings that the bench file gives the node. For a\n"
            "node of a running daemon, use `cohil ctl dcf NODE`.\n"
            "\n"
            "Options:\n" FLOAT_BITS_HELP "\n"
            "Example:\n"
            "  cohil dcf configs/boom.yaml boom > boom.dcf\n",
    .run = run_dcf,
};
