#include "adapter_netlink.h"

#include <linux/can.h>
#include <linux/if.h>
#include <linux/rtnetlink.h>
#include <net/if_arp.h>
#include <string.h>

#include "bit_timing.h"

struct writer {
    char *start;
    size_t size;
};

/* Returns where it starts, for close_nest(). */
static size_t put(struct writer *out, unsigned short type, const void *value, size_t size)
{
    const struct rtattr head = {(unsigned short)RTA_LENGTH(size), type};
    const size_t at = out->size;

    memset(out->start + at, 0, RTA_SPACE(size));
    memcpy(out->start + at, &head, sizeof head);
    memcpy(out->start + at + sizeof head, value, size);
    out->size += RTA_SPACE(size);
    return at;
}

static void put_number(struct writer *out, unsigned short type, uint32_t value)
{
    put(out, type, &value, sizeof value);
}

static void put_byte(struct writer *out, unsigned short type, uint8_t value)
{
    put(out, type, &value, sizeof value);
}

static void put_text(struct writer *out, unsigned short type, const char *text)
{
    put(out, type, text, strlen(text) + 1);
}

static size_t open_nest(struct writer *out, unsigned short type)
{
    return put(out, type, "", 0);
}

static void close_nest(const struct writer *out, size_t at)
{
    const unsigned short size = (unsigned short)(out->size - at);

    memcpy(out->start + at, &size, sizeof size);
}

static void put_controller(struct writer *out, const struct virtual_adapter *adapter)
{
    const enum can_state state = virtual_adapter_state(adapter);
    const bool passive = state == CAN_STATE_ERROR_PASSIVE;
    const struct can_bittiming timing = virtual_adapter_timing(adapter);
    const struct can_ctrlmode modes = {.flags = adapter->modes};
    const struct can_berr_counter errors = {.txerr = passive ? ADAPTER_PASSIVE_ERRORS : 0};
    const struct can_device_stats events = {.error_warning = passive, .error_passive = passive};
    const size_t info = open_nest(out, IFLA_LINKINFO);
    size_t data;

    put_text(out, IFLA_INFO_KIND, "can");
    put(out, IFLA_INFO_XSTATS, &events, sizeof events);
    data = open_nest(out, IFLA_INFO_DATA);
    put(out, IFLA_CAN_BITTIMING, &timing, sizeof timing);
    put(out, IFLA_CAN_BITTIMING_CONST, &bit_timing_limits, sizeof bit_timing_limits);
    put_number(out, IFLA_CAN_CLOCK, BIT_TIMING_CLOCK);
    put_number(out, IFLA_CAN_STATE, state);
    put(out, IFLA_CAN_CTRLMODE, &modes, sizeof modes);
    put_number(out, IFLA_CAN_RESTART_MS, adapter->restart_ms);
    put(out, IFLA_CAN_BERR_COUNTER, &errors, sizeof errors);
    close_nest(out, data);
    close_nest(out, info);
}

static void put_counts(struct writer *out, const struct virtual_adapter *adapter)
{
    const struct rtnl_link_stats64 wide = {.rx_packets = adapter->received.frames,
                                           .tx_packets = adapter->sent.frames,
                                           .rx_bytes = adapter->received.bytes,
                                           .tx_bytes = adapter->sent.bytes};
    const struct rtnl_link_stats narrow = {.rx_packets = (uint32_t)wide.rx_packets,
                                           .tx_packets = (uint32_t)wide.tx_packets,
                                           .rx_bytes = (uint32_t)wide.rx_bytes,
                                           .tx_bytes = (uint32_t)wide.tx_bytes};

    put(out, IFLA_STATS64, &wide, sizeof wide);
    put(out, IFLA_STATS, &narrow, sizeof narrow);
}

size_t adapter_netlink_describe(const struct adapter_name *name, void *payload)
{
    const struct virtual_adapter *adapter = name->adapter;
    const struct ifinfomsg link = {.ifi_type = ARPHRD_CAN,
                                   .ifi_index = name->index,
                                   .ifi_flags = virtual_adapter_flags(adapter)};
    struct writer out = {payload, sizeof link};

    memcpy(payload, &link, sizeof link);
    put_text(&out, IFLA_IFNAME, name->text);
    put_number(&out, IFLA_TXQLEN, adapter->queue_length);
    put_byte(&out, IFLA_OPERSTATE, adapter->up ? IF_OPER_UP : IF_OPER_DOWN);
    put_byte(&out, IFLA_LINKMODE, IF_LINK_MODE_DEFAULT);
    put_number(&out, IFLA_MTU, CAN_MTU);
    put_number(&out, IFLA_GROUP, 0);
    put_number(&out, IFLA_PROMISCUITY, 0);
    put_byte(&out, IFLA_CARRIER, adapter->up);
    put_text(&out, IFLA_QDISC, "pfifo_fast");
    put_counts(&out, adapter);
    put_controller(&out, adapter);
    return out.size;
}
