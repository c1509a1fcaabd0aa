#include "local_control.h"

#include "blocks/core/explain.h"

bool local_config_load(struct block_loader *loader, const struct doc *settings,
                       const struct role *roles, struct local_config *config)
{
    const struct doc *own_type = doc_get(settings, "own-type");

    if (!roles[LOCAL_TYPE].object != !own_type)
        return doc_fail(settings, loader->error, "the role 'type' and 'own-type' go together");
    return doc_integer(own_type, INT32_MIN, UINT32_MAX, &config->own_type, loader->error) &&
           port_list_load(loader, doc_get(settings, "inputs"), &config->inputs);
}

void local_control_refresh(struct local_control *control, const struct local_config *config,
                           const struct block *block, size_t channel)
{
    const double own_type = (double)config->own_type;
    const struct port *port =
        control_source_port(block->host, block_setting(block, LOCAL_CONTROL, channel, NAN), 1);

    control->pin = block_pin(block, channel);
    control->owned = block_setting(block, LOCAL_TYPE, channel, own_type) == own_type;
    control->port = port == &no_port ? NULL : port;
    control->input = port_list_position(&config->inputs, block->host, port);
}

bool local_control_explain(const struct local_control *control, const struct block_host *host,
                           struct buffer *text)
{
    switch (local_control_rule(control, host->status)) {
    case LOCAL_HALTED:
        buffer_printf(text, "off: the node is %s", nmt_state_names[host->status->state]);
        return true;
    case LOCAL_FAULT:
        explain_fault_value(host, text);
        return true;
    case LOCAL_AWAITING_START:
        buffer_add_text(text, "off: the bus controls it, and the node is pre-operational");
        return true;
    default:
        return false;
    }
}
