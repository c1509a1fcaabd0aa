/* In Linux's order, and as there, what comes before a refused setting stays done. */
#include "adapter_netlink.h"

#include <errno.h>
#include <linux/can.h>

#include "link/exec/netlink_attributes.h"

enum {
    MODES = CAN_CTRLMODE_LOOPBACK | CAN_CTRLMODE_LISTENONLY | CAN_CTRLMODE_3_SAMPLES |
            CAN_CTRLMODE_ONE_SHOT | CAN_CTRLMODE_BERR_REPORTING
};

static bool is_busy(const struct virtual_adapter *adapter)
{
    return adapter->up && !adapter->fresh;
}

static int set_modes(struct virtual_adapter *adapter, struct span value)
{
    struct can_ctrlmode change;

    if (!span_read(value, &change, sizeof change))
        return -ERANGE;
    if (change.flags & change.mask & ~(uint32_t)MODES)
        return -EOPNOTSUPP;
    adapter->modes = (adapter->modes & ~change.mask) | (change.flags & change.mask);
    return 0;
}

static int set_timing(struct virtual_adapter *adapter, struct span value)
{
    struct can_bittiming timing;

    return span_read(value, &timing, sizeof timing) ? virtual_adapter_set_timing(adapter, timing)
                                                    : -ERANGE;
}

static int set_restart_time(struct virtual_adapter *adapter, struct span value)
{
    return span_read(value, &adapter->restart_ms, sizeof adapter->restart_ms) ? 0 : -ERANGE;
}

/* A restart is for a controller that is bus-off, which this one never is. */
static int restart(struct virtual_adapter *adapter, struct span value)
{
    (void)value;
    return !adapter->up || adapter->restart_ms > 0 ? -EINVAL : -EBUSY;
}

static int refuse_feature(struct virtual_adapter *adapter, struct span value)
{
    (void)adapter, (void)value;
    return -EOPNOTSUPP;
}

static const struct setting {
    unsigned type;
    bool only_while_down;
    int (*apply)(struct virtual_adapter *adapter, struct span value);
} settings[] = {
    {IFLA_CAN_DATA_BITTIMING, true, refuse_feature},
    {IFLA_CAN_BITTIMING, true, set_timing},
    {IFLA_CAN_CTRLMODE, true, set_modes},
    {IFLA_CAN_RESTART_MS, true, set_restart_time},
    {IFLA_CAN_RESTART, false, restart},
    {IFLA_CAN_TERMINATION, false, refuse_feature},
};

static int change_controller(struct virtual_adapter *adapter, struct span info)
{
    const struct span data = attribute_find(info, IFLA_INFO_DATA);
    int result = 0;

    if (data.data && !span_is_text(attribute_find(info, IFLA_INFO_KIND), "can"))
        return -EOPNOTSUPP;
    for (size_t i = 0; i < COUNT_OF(settings) && result == 0; i++) {
        const struct span value = attribute_find(data, settings[i].type);

        if (value.data)
            result = settings[i].only_while_down && is_busy(adapter)
                         ? -EBUSY
                         : settings[i].apply(adapter, value);
    }
    return result;
}

static bool renames(const struct ifinfomsg *link, struct span attributes)
{
    return link->ifi_index != 0 && attribute_find(attributes, IFLA_IFNAME).data;
}

static int change_interface(struct virtual_adapter *adapter, const struct ifinfomsg *link,
                            struct span attributes)
{
    uint32_t mtu = CAN_MTU;

    if (attribute_find(attributes, IFLA_NET_NS_PID).data ||
        attribute_find(attributes, IFLA_NET_NS_FD).data ||
        attribute_find(attributes, IFLA_ADDRESS).data || renames(link, attributes))
        return -EOPNOTSUPP;
    span_read(attribute_find(attributes, IFLA_MTU), &mtu, sizeof mtu);
    if (mtu != CAN_MTU)
        return is_busy(adapter) ? -EBUSY : -EINVAL;
    /* No mask is taken as a full one. */
    if (link->ifi_change ? link->ifi_change & IFF_UP : link->ifi_flags)
        virtual_adapter_set_up(adapter, link->ifi_flags & IFF_UP);
    span_read(attribute_find(attributes, IFLA_TXQLEN), &adapter->queue_length,
              sizeof adapter->queue_length);
    return 0;
}

/* A script may make the vcan interface that it expects to lack, and delete that again. */
static int add_as_vcan(struct virtual_adapter *adapter, struct span info)
{
    if (!adapter->fresh || adapter->added ||
        !span_is_text(attribute_find(info, IFLA_INFO_KIND), "vcan"))
        return -EEXIST;
    adapter->added = true;
    return 0;
}

/* Linux lets a real adapter be deleted, and keeps it. */
static int delete_as_vcan(struct virtual_adapter *adapter)
{
    if (!adapter->added)
        return 0;
    virtual_adapter_set_up(adapter, false);
    adapter->added = false;
    adapter->fresh = true;
    return 0;
}

int adapter_netlink_change(struct virtual_adapter *adapter, const void *request, size_t size)
{
    const struct span message = {request, size}, attributes = link_attributes(message);
    const struct span info = attribute_find(attributes, IFLA_LINKINFO);
    struct nlmsghdr head;
    struct ifinfomsg link;
    int result = 0;

    if (!span_read(message, &head, sizeof head) ||
        !span_read(span_after(message, sizeof head), &link, sizeof link))
        return -EINVAL;
    if (head.nlmsg_type == RTM_DELLINK)
        return delete_as_vcan(adapter);
    if (head.nlmsg_type == RTM_NEWLINK)
        result = head.nlmsg_flags & NLM_F_EXCL ? add_as_vcan(adapter, info)
                                               : change_controller(adapter, info);
    return result < 0 ? result : change_interface(adapter, &link, attributes);
}
