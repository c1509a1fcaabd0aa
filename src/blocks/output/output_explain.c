/* Answers "why is this output off?", and why it is on. */
#include "blocks/core/explain.h"
#include "output.h"

static const char *on_or_off(bool on)
{
    return on ? "on" : "off";
}

/* "its enable input, Digital Input 8, which is off" */
static void add_input(const struct outputs *outputs, const char *role, const struct port *port,
                      const char *condition, struct buffer *text)
{
    buffer_printf(text, "its %s input, ", role);
    control_source_describe(outputs->host, port, text);
    buffer_printf(text, ", which is %s", condition);
}

static void explain_error(const struct outputs *outputs, const struct output_channel *channel,
                          const char *role, const struct port *port, struct buffer *text)
{
    buffer_printf(text, "%s because of ",
                  channel->inputs.fault_holds ? "holding its last value" : "at its fault value");
    add_input(outputs, role, port, "in error", text);
}

static void explain_proportional(const struct outputs *outputs,
                                 const struct output_channel *channel, struct buffer *text)
{
    const struct output_profile *profile = &channel->profile;
    double pv = channel->inputs.control->value;

    add_input(outputs, "control", channel->inputs.control, "at ", text);
    buffer_printf(text, "%g", pv);
    if (pv < profile->pv1)
        buffer_printf(text, ", below the first scaling point (%g)", profile->pv1);
    else if (pv > profile->pv2)
        buffer_printf(text, ", above the second scaling point (%g)", profile->pv2);
    if (channel->value != profile->goal)
        buffer_printf(text, "; ramping to %.0f", profile->goal);
}

static void explain_followed_outputs(const struct outputs *outputs, uint32_t followed,
                                     struct buffer *text)
{
    const char *separator = "the outputs ";

    for (; followed; followed &= followed - 1) {
        const struct output_channel *other = &outputs->channels[__builtin_ctz(followed)];

        buffer_printf(text, "%s%s (%s)", separator, other->pin->spec->name,
                      output_rule_is_error(other->rule) ? "a fault reaction does not count"
                                                        : on_or_off(output_is_engaged(other)));
        separator = ", ";
    }
}

static void explain_command(const struct outputs *outputs, const struct output_channel *channel,
                            struct buffer *text)
{
    const struct auxiliary_response *auxiliary = channel->auxiliary;
    const struct output_inputs *inputs = &channel->inputs;

    if (auxiliary && auxiliary->mode == AUXILIARY_WITH_OUTPUTS) {
        explain_followed_outputs(outputs, auxiliary->outputs, text);
        return;
    }
    if (inputs->control->used)
        add_input(outputs, "control", inputs->control, on_or_off(channel->digital.control_is_on),
                  text);
    if (!auxiliary || !inputs->enable->used)
        return;
    if (inputs->control->used)
        buffer_add_text(text, auxiliary->mode == AUXILIARY_BOTH_INPUTS ? ", and " : ", or ");
    add_input(outputs, "enable", inputs->enable, on_or_off(inputs->enable_is_on), text);
}

static void explain_polarity(const struct output_channel *channel, struct buffer *text)
{
    const struct output_switch *digital = &channel->digital;
    bool commanded = channel->value != 0;
    bool lit = channel->driven != 0;

    if (digital->polarity == OUT_INVERSE)
        buffer_add_text(text, "; inverted");
    else if (digital->polarity == OUT_LATCHED)
        buffer_printf(text, "; latched %s", on_or_off(lit));
    else if (digital->polarity == OUT_BLINKING && commanded)
        buffer_add_text(text, "; blinking");
    else if (commanded != lit)
        buffer_printf(text, "; waiting out its turn-%s delay", on_or_off(commanded));
}

static void explain_control(const struct outputs *outputs, const struct output_channel *channel,
                            struct buffer *text)
{
    buffer_add_text(text, "following ");
    if (!output_is_digital(channel->type)) {
        explain_proportional(outputs, channel, text);
        return;
    }
    explain_command(outputs, channel, text);
    explain_polarity(channel, text);
}

static void explain_rule(const struct outputs *outputs, const struct output_channel *channel,
                         struct buffer *text)
{
    const struct output_inputs *inputs = &channel->inputs;

    switch (channel->rule) {
    case RULE_NOT_OPERATIONAL:
        buffer_add_text(text, "off: the node has only just become operational");
        break;
    case RULE_UNCONTROLLED:
        buffer_add_text(text, "off: its control input is unused, or names a disabled block");
        break;
    case RULE_SHUT_OFF:
    case RULE_RAMP_OFF:
    case RULE_HOLD:
        buffer_add_text(text, "disabled by ");
        add_input(outputs, "enable", inputs->enable, on_or_off(inputs->enable_is_on), text);
        if (channel->rule == RULE_HOLD)
            buffer_add_text(text, "; holding its last value");
        else if (channel->driven > 0)
            buffer_add_text(text, "; ramping off");
        break;
    case RULE_OVERRIDE:
        buffer_add_text(text, "overridden by ");
        add_input(outputs, "override", inputs->override, on_or_off(inputs->override_is_on), text);
        break;
    case RULE_ENABLE_ERROR:
        explain_error(outputs, channel, "enable", inputs->enable, text);
        break;
    case RULE_OVERRIDE_ERROR:
        explain_error(outputs, channel, "override", inputs->override, text);
        break;
    case RULE_CONTROL_ERROR:
        explain_error(outputs, channel, "control", inputs->control, text);
        break;
    case RULE_CONTROL:
        explain_control(outputs, channel, text);
        break;
    }
}

bool output_describe(const void *state, size_t index, struct buffer *text)
{
    const struct outputs *outputs = state;
    const struct output_channel *channel = &outputs->channels[index];
    enum nmt_state now = outputs->host->status->state;

    if (now != NMT_OPERATIONAL)
        buffer_printf(text, "off: the node is %s, not operational", nmt_state_names[now]);
    else if (channel->type == OUTPUT_DISABLED)
        buffer_add_text(text, "off: its output type is set to disabled");
    else
        explain_rule(outputs, channel, text);
    return true;
}
