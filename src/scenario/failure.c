#include <inttypes.h>

#include "cohil/blocks/blocks.h"
#include "player.h"

enum { CHANGES_SHOWN = 16, OUTPUT_SHOWN = 20, ERRORS_SHOWN = 8, CAUSES_SHOWN = 8 };

/* A walk from a signal back along its wires, nearest causes first. */
struct causes {
    struct signal found[64];
    size_t count;
};

static void add_cause(void *context, const struct signal *cause)
{
    struct causes *causes = context;

    for (size_t i = 0; i < causes->count; i++)
        if (signal_is_same(&causes->found[i], cause))
            return;
    if (causes->count < COUNT_OF(causes->found))
        causes->found[causes->count++] = *cause;
}

static void add_output_behind(struct causes *causes, const struct signal *object)
{
    struct pin *pin = blocks_output_of(object->node->blocks, object->entry);

    if (pin)
        add_cause(causes, &(struct signal){.kind = SIGNAL_PIN,
                                           .bench = object->bench,
                                           .node = object->node,
                                           .pin = pin,
                                           .quantity = pin->mode});
}

/* A model's outputs follow from its inputs, and a pin's quantities from what drives the pin. */
static void add_causes_of(struct causes *causes, struct signal signal)
{
    signal_each_cause(&signal, add_cause, causes);
    if (signal.kind == SIGNAL_OBJECT)
        add_output_behind(causes, &signal);
    if (signal.kind != SIGNAL_PORT || signal.port->role == PORT_INPUT)
        return;
    for (size_t i = 0; i < signal.port->model->port_count; i++) {
        struct signal input = signal;

        input.port = &signal.port->model->ports[i];
        if (input.port->role == PORT_INPUT)
            signal_each_cause(&input, add_cause, causes);
    }
}

static void describe_cause(const struct signal *cause, struct buffer *text)
{
    buffer_add_text(text, "  because:  ");
    signal_name(cause, text);
    buffer_add_text(text, " is ");
    signal_explain(cause, text);
    buffer_add_char(text, '\n');
}

void failure_add_causes(struct failure *failure, const struct signal *signal)
{
    struct causes causes = {{*signal}, 1};

    for (size_t i = 0; i < causes.count; i++)
        add_causes_of(&causes, causes.found[i]);
    for (size_t i = 1; i < causes.count && i <= CAUSES_SHOWN; i++)
        describe_cause(&causes.found[i], &failure->reasons);
}

static const struct error_kind *kind_at(const struct node *node, size_t index)
{
    return canopen_active_error(node->canopen, index).kind;
}

static bool is_first_of_its_kind(const struct node *node, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (kind_at(node, i) == kind_at(node, index))
            return false;
    return true;
}

static void describe_error(const struct node *node, const struct error_kind *kind,
                           struct buffer *text)
{
    const char *before = ", channel ";

    buffer_printf(text, "  error:    %s has %04Xh %s", node->name, kind->code, kind->text);
    for (size_t i = 0; i < node->status->errors; i++) {
        const struct active_error error = canopen_active_error(node->canopen, i);

        if (error.kind == kind && error.channel) {
            buffer_printf(text, "%s%u", before, error.channel);
            before = ", ";
        }
    }
    buffer_add_char(text, '\n');
}

static void describe_errors_of(const struct node *node, size_t *shown, struct buffer *text)
{
    for (size_t i = 0; i < node->status->errors && *shown <= ERRORS_SHOWN; i++)
        if (is_first_of_its_kind(node, i) && ++*shown <= ERRORS_SHOWN)
            describe_error(node, kind_at(node, i), text);
}

/* They may have been raised long ago, or while no EMCY could be sent. */
static void describe_errors(const struct bench *bench, const struct node *first,
                            struct buffer *text)
{
    size_t shown = 0;

    if (first)
        describe_errors_of(first, &shown, text);
    for (size_t i = 0; i < bench->node_count; i++)
        if (bench->nodes[i] != first)
            describe_errors_of(bench->nodes[i], &shown, text);
    if (shown > ERRORS_SHOWN)
        buffer_add_text(text, "  error:    and more\n");
}

void failure_gather(struct scenario *scenario)
{
    struct failure *failure = &scenario->failure;
    const struct signal *signal = failure->signal;
    const struct track *changes = &scenario->timeline.tracks[TRACK_CHANGES];

    if (signal)
        failure_add_causes(failure, signal);
    describe_errors(scenario->bench, signal ? signal->node : NULL, &failure->reasons);
    changes_look_at_states(&scenario->changes);
    if (changes->count > CHANGES_SHOWN)
        buffer_printf(&failure->changes, "  what changed (the last %d of %" PRIu64 "):\n",
                      CHANGES_SHOWN, changes->count);
    else if (changes->count > 0)
        buffer_add_text(&failure->changes, "  what changed:\n");
    track_describe(changes, CHANGES_SHOWN, "  ", &failure->changes);
    history_describe(&scenario->history, HISTORY_SHOWN, "  ", &failure->frames);
}

static void describe_heading(const struct scenario *scenario, struct buffer *text)
{
    const struct failure *failure = &scenario->failure;
    struct error heading;

    error_set(&heading, failure->place, "%.400s%sfailed at %.3f s",
              failure->step_name ? failure->step_name : "", failure->step_name ? ": " : "",
              (double)scenario->end_ms / 1000);
    buffer_printf(text, "%s\n", heading.text);
}

void failure_describe(const struct scenario *scenario, struct buffer *text)
{
    const struct failure *failure = &scenario->failure;
    const struct track *output = &scenario->timeline.tracks[TRACK_OUTPUT];

    describe_heading(scenario, text);
    buffer_printf(text, "  expected: %s\n  actual:   %s\n%s%s%s", buffer_text(&failure->expected),
                  buffer_text(&failure->actual), buffer_text(&failure->reasons),
                  buffer_text(&failure->includes), buffer_text(&failure->changes));
    if (output->count > 0)
        buffer_add_text(text, "  the program's last lines:\n");
    track_describe(output, OUTPUT_SHOWN, "  ", text);
    if (failure->frames.size > 0)
        buffer_printf(text, "  last frames:\n%s", buffer_text(&failure->frames));
}

void failure_release(struct failure *failure)
{
    struct buffer *texts[] = {&failure->expected, &failure->actual,  &failure->includes,
                              &failure->reasons,  &failure->changes, &failure->frames};

    for (size_t i = 0; i < COUNT_OF(texts); i++)
        buffer_release(texts[i]);
}
