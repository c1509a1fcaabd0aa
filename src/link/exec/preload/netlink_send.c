/* Takes the requests about our interfaces out of what a program sends to the kernel. */
#include <stdlib.h>

#include "netlink_ticket.h"

struct request {
    int fd;
    struct nlmsghdr head;
    struct span whole;
};

static ssize_t send_to_kernel(int fd, const void *data, size_t size)
{
    const struct sockaddr_nl kernel = {.nl_family = AF_NETLINK};

    return next()->sendto(fd, data, size, 0, (const struct sockaddr *)&kernel, sizeof kernel);
}

static bool issue(const struct request *request, enum ticket_kind kind, int value)
{
    const union ticket ticket = {{TICKET_MARK, (unsigned)kind & 3,
                                  (uint8_t)request->head.nlmsg_type, (unsigned)value & 0xFFF}};
    const struct nlmsghdr noop = {.nlmsg_len = sizeof noop,
                                  .nlmsg_type = NLMSG_NOOP,
                                  .nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK,
                                  .nlmsg_seq = request->head.nlmsg_seq,
                                  .nlmsg_pid = ticket.word};

    return send_to_kernel(request->fd, &noop, sizeof noop) >= 0;
}

static bool is_dump(const struct request *request, int type)
{
    return request->head.nlmsg_type == type && (request->head.nlmsg_flags & NLM_F_DUMP);
}

static struct span kind_wanted(const struct request *request)
{
    return attribute_find(attribute_find(link_attributes(request->whole), IFLA_LINKINFO),
                          IFLA_INFO_KIND);
}

static bool is_dump_with_ours(const struct request *request)
{
    const struct span attributes = link_attributes(request->whole), kind = kind_wanted(request);
    unsigned char family = AF_UNSPEC;

    span_read(span_after(request->whole, sizeof request->head), &family, sizeof family);
    return is_dump(request, RTM_GETLINK) && family != AF_BRIDGE && family != AF_INET6 &&
           !attribute_find(attributes, IFLA_MASTER).data &&
           (!kind.data || span_is_text(kind, "can"));
}

static const struct interface *subject(const struct request *request)
{
    const struct span payload = span_after(request->whole, sizeof request->head);
    const int type = request->head.nlmsg_type;
    struct ifaddrmsg address;
    struct ifinfomsg link;

    if (is_dump(request, RTM_GETADDR) && span_read(payload, &address, sizeof address))
        return interface_by_index((int)address.ifa_index);
    if (type < RTM_NEWLINK || type > RTM_SETLINK || is_dump(request, RTM_GETLINK) ||
        !span_read(payload, &link, sizeof link))
        return NULL;
    return link.ifi_index > 0 ? interface_by_index(link.ifi_index)
                              : interface_named_in(request->whole);
}

/* 0 or an errno, as is change(). */
static int look_for(const struct interface *interface)
{
    return ask_daemon(NO_SOCKET, WIRE_GET_FLAGS, interface->index) < 0 ? errno : 0;
}

static int change(const struct interface *interface, struct span request)
{
    struct wire_message message = {.operation = WIRE_CHANGE_LINK, .argument = interface->index};

    if (request.size > sizeof message.data)
        return EMSGSIZE;
    memcpy(&message.data, request.data, request.size);
    /* Without the index, its own name is not mistaken for a new one. */
    if (interface_named_in(request) == interface)
        memset(message.data.bytes + NLMSG_HDRLEN + offsetof(struct ifinfomsg, ifi_index), 0,
               sizeof(int));
    return call_daemon(NO_SOCKET, &message, request.size) < 0 ? errno : 0;
}

static bool answer(const struct request *request, const struct interface *interface)
{
    const bool asks = request->head.nlmsg_type == RTM_GETLINK;
    int cause;

    if (request->head.nlmsg_type == RTM_GETADDR)
        return issue(request, TICKET_END_OF_DUMP, 0);
    cause = asks ? look_for(interface) : change(interface, request->whole);
    if (asks && cause == 0 && !issue(request, TICKET_LINK, interface->index - WIRE_FIRST_INDEX))
        return false;
    return (cause == 0 && !(request->head.nlmsg_flags & NLM_F_ACK)) ||
           issue(request, TICKET_RESULT, cause);
}

/* Ours come first in a dump, as the kernel ends it. */
static bool handle(const struct request *request)
{
    const struct interface *interface = subject(request);

    if (interface)
        return answer(request, interface);
    for (size_t i = 0; is_dump_with_ours(request) && i < setup()->interface_count; i++)
        if (look_for(&setup()->interfaces[i]) == 0 && !issue(request, TICKET_LINK_IN_DUMP, (int)i))
            return false;
    /* A kernel that does not know the kind would list every other interface. */
    if (is_dump_with_ours(request) && kind_wanted(request).data &&
        access("/sys/module/can_dev", F_OK) < 0)
        return issue(request, TICKET_END_OF_DUMP, 0);
    return send_to_kernel(request->fd, request->whole.data, request->whole.size) >= 0;
}

static bool concerns_us(struct span batch)
{
    for (struct request each; take_netlink_message(&batch, &each.head, &each.whole);)
        if (subject(&each) || is_dump_with_ours(&each))
            return true;
    return false;
}

static bool handle_all(int fd, struct span batch)
{
    for (struct request each = {.fd = fd}; take_netlink_message(&batch, &each.head, &each.whole);)
        if (!handle(&each))
            return false;
    return true;
}

static bool is_for_kernel(const struct msghdr *header)
{
    struct sockaddr_nl to = {0};

    span_read((struct span){header->msg_name, header->msg_namelen}, &to, sizeof to);
    return to.nl_pid == 0;
}

static ssize_t send_batch(int fd, const struct msghdr *header, int flags, struct span batch)
{
    if (!is_for_kernel(header) || !concerns_us(batch))
        return next()->sendmsg(fd, header, flags);
    return handle_all(fd, batch) ? (ssize_t)batch.size : -1;
}

ssize_t netlink_send(int fd, const struct msghdr *header, int flags)
{
    const size_t size = whole_size(header);
    char *joined;
    ssize_t result;

    if (header->msg_iovlen == 1 || size == 0)
        return send_batch(fd, header, flags,
                          (struct span){size ? header->msg_iov[0].iov_base : NULL, size});
    joined = malloc(size);
    if (!joined)
        return refuse(ENOBUFS);
    result = send_batch(fd, header, flags, (struct span){joined, gather(header, joined, size)});
    free(joined);
    return result;
}
