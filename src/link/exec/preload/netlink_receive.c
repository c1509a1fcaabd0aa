/* Puts our answers in the place of their tickets, and hides real interfaces that have our names. */
#include "netlink_ticket.h"

struct acknowledgement {
    struct nlmsghdr head;
    struct nlmsgerr result;
};

struct answer {
    struct nlmsghdr head;
    union {
        struct nlmsgerr result;
        char payload[WIRE_MAX_DATA];
    };
};

static bool is_ticket(const struct acknowledgement *ack, ssize_t size)
{
    return size == (ssize_t)sizeof *ack && ack->head.nlmsg_type == NLMSG_ERROR &&
           ack->result.msg.nlmsg_type == NLMSG_NOOP &&
           (union ticket){.word = ack->result.msg.nlmsg_pid}.mark == TICKET_MARK;
}

static void write_result(struct answer *answer, const struct acknowledgement *ack,
                         union ticket ticket, int cause)
{
    answer->head.nlmsg_flags = NLM_F_CAPPED; /* the request's payload does not follow */
    answer->result = (struct nlmsgerr){-cause, ack->result.msg};
    answer->result.msg.nlmsg_type = ticket.request_type;
    answer->result.msg.nlmsg_pid = 0;
}

static bool write_link(struct answer *answer, union ticket ticket)
{
    struct wire_message message = {.operation = WIRE_DESCRIBE_LINK,
                                   .argument = WIRE_FIRST_INDEX + ticket.value};
    const int size = call_daemon(NO_SOCKET, &message, 0);

    if (size < 0)
        return false;
    answer->head.nlmsg_len = (uint32_t)(sizeof answer->head + (size_t)size);
    answer->head.nlmsg_type = RTM_NEWLINK;
    answer->head.nlmsg_flags = ticket.kind == TICKET_LINK_IN_DUMP ? NLM_F_MULTI : 0;
    memcpy(answer->payload, &message.data, (size_t)size);
    return true;
}

static void write_end_of_dump(struct answer *answer)
{
    answer->head.nlmsg_len = sizeof answer->head + sizeof answer->result.error;
    answer->head.nlmsg_type = NLMSG_DONE;
    answer->head.nlmsg_flags = NLM_F_MULTI;
    answer->result.error = 0;
}

static ssize_t redeem(const struct acknowledgement *ack, struct msghdr *header, int flags)
{
    const union ticket ticket = {.word = ack->result.msg.nlmsg_pid};
    struct answer answer = {.head = ack->head};
    size_t given;

    if (ticket.kind == TICKET_RESULT)
        write_result(&answer, ack, ticket, ticket.value);
    else if (ticket.kind == TICKET_END_OF_DUMP)
        write_end_of_dump(&answer);
    else if (!write_link(&answer, ticket))
        write_result(&answer, ack, ticket, errno);
    given = scatter(header, &answer, answer.head.nlmsg_len);
    if (given < answer.head.nlmsg_len)
        header->msg_flags |= MSG_TRUNC;
    return (ssize_t)(flags & MSG_TRUNC ? answer.head.nlmsg_len : given);
}

/* Returns the size that is left. No datagram is empty, so the last to go leaves an NLMSG_NOOP. */
static size_t hide_namesakes(char *data, size_t size)
{
    struct span rest = {data, size}, message;
    struct nlmsghdr head;

    while (take_netlink_message(&rest, &head, &message)) {
        const size_t at = (size_t)(message.data - data);

        if (head.nlmsg_type != RTM_NEWLINK || !(head.nlmsg_flags & NLM_F_MULTI) ||
            !interface_named_in(message))
            continue;
        if (at + rest.size == 0) {
            head.nlmsg_type = NLMSG_NOOP;
            memcpy(data, &head, sizeof head);
            break;
        }
        if (rest.size > 0)
            rest.data = memmove(data + at, rest.data, rest.size);
        size = at + rest.size;
    }
    return size;
}

static ssize_t receive_real(int fd, struct msghdr *header, int flags)
{
    const ssize_t size = next()->recvmsg(fd, header, flags);

    if (size <= 0 || header->msg_iovlen == 0 || (size_t)size > header->msg_iov[0].iov_len)
        return size;
    return (ssize_t)hide_namesakes(header->msg_iov[0].iov_base, (size_t)size);
}

ssize_t netlink_receive(int fd, struct msghdr *header, int flags)
{
    struct acknowledgement ack;
    struct msghdr own = *header;
    ssize_t size = next()->recv(fd, &ack, sizeof ack, flags | MSG_PEEK | MSG_TRUNC);

    if (size < 0)
        return -1;
    if (!is_ticket(&ack, size))
        return receive_real(fd, header, flags);
    own.msg_iov = &(struct iovec){&ack, sizeof ack};
    own.msg_iovlen = 1;
    if (next()->recvmsg(fd, &own, flags) < 0)
        return -1;
    header->msg_namelen = own.msg_namelen;
    header->msg_controllen = own.msg_controllen;
    header->msg_flags = own.msg_flags;
    return redeem(&ack, header, flags);
}
