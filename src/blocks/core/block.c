/* A running block's ways to its own objects and pins. */
#include "block.h"

double block_setting(const struct block *block, unsigned role, size_t channel, double absent)
{
    return role_number(block->host->od, &block->config->roles[role], channel, absent);
}

uint32_t block_count(const struct block *block, unsigned role, size_t channel)
{
    return role_count(block->host->od, &block->config->roles[role], channel);
}

const struct od_entry *block_entry(const struct block *block, unsigned role, size_t channel)
{
    return role_entry(&block->config->roles[role], channel);
}

struct od_ref block_ref(const struct block *block, unsigned role, size_t channel)
{
    return role_ref(block->host->od, &block->config->roles[role], channel);
}

bool block_matches(const struct block *block, unsigned role, const struct od_entry *entry,
                   size_t *channel)
{
    return role_matches(&block->config->roles[role], entry, channel) &&
           *channel < block->config->channels;
}

struct pin *block_pin(const struct block *block, size_t channel)
{
    return &block->host->pins[block->config->pins.indices[channel]];
}

const struct port *block_source(const struct block *block, unsigned source, unsigned number,
                                size_t channel)
{
    return control_source_port(block->host, block_setting(block, source, channel, -1),
                               block_setting(block, number, channel, 1));
}

enum od_abort block_check_source(const struct block *block, unsigned source, unsigned number,
                                 const struct od_write *write)
{
    const struct role *roles = block->config->roles;

    return control_source_check(block->host, &roles[source], &roles[number], write);
}
