/* Interfaces, addresses and options. */
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if_arp.h>
#include <netinet/in.h>
#include <sys/ioctl.h>

#include "conformance.h"

static int get_int(int fd, int level, int name)
{
    int value = -1;
    socklen_t size = sizeof value;

    ck_assert_int_eq(getsockopt(fd, level, name, &value, &size), 0);
    ck_assert_uint_eq(size, sizeof value);
    return value;
}

START_TEST(any_socket_tells_of_an_interface)
{
    int fd = _i == 0 ? open_unbound() : socket(AF_INET, SOCK_DGRAM, 0);
    struct ifreq query = {.ifr_name = "vcan1"};
    char name[IF_NAMESIZE];

    ck_assert_int_eq(ioctl(fd, SIOCGIFFLAGS, &query), 0);
    ck_assert_int_eq(query.ifr_flags, IFF_UP | IFF_RUNNING | IFF_NOARP);
    ck_assert_int_eq(ioctl(fd, SIOCGIFHWADDR, &query), 0);
    ck_assert_int_eq(query.ifr_hwaddr.sa_family, ARPHRD_CAN);
    ck_assert_int_eq(ioctl(fd, SIOCGIFMTU, &query), 0);
    ck_assert_int_ge(query.ifr_mtu, CAN_MTU);
    ck_assert_int_eq(ioctl(fd, SIOCGIFINDEX, &query), 0);
    ck_assert_int_eq(query.ifr_ifindex, if_nametoindex("vcan1"));
    ck_assert_int_ne(query.ifr_ifindex, if_nametoindex("vcan0"));
    ck_assert_pstr_eq(if_indextoname(query.ifr_ifindex, name), "vcan1");
    query.ifr_name[0] = '\0';
    ck_assert_int_eq(ioctl(fd, SIOCGIFNAME, &query), 0);
    ck_assert_str_eq(query.ifr_name, "vcan1");

    query = (struct ifreq){.ifr_name = "vcan77"};
    assert_fails(ioctl(fd, SIOCGIFINDEX, &query), ENODEV);
    ck_assert_uint_eq(if_nametoindex("vcan77"), 0);
}
END_TEST

static int is_known(const char *name)
{
    return strcmp(name, "vcan0") == 0 || strcmp(name, "vcan1") == 0;
}

START_TEST(interfaces_are_listed_beside_the_others)
{
    struct if_nameindex *names = if_nameindex();
    struct ifaddrs *addresses;
    int found = 0;

    for (const struct if_nameindex *each = names; each->if_name; each++) {
        found += is_known(each->if_name) || strcmp(each->if_name, "lo") == 0;
        ck_assert_uint_eq(each->if_index, if_nametoindex(each->if_name));
    }
    ck_assert_int_eq(found, 3);
    if_freenameindex(names);

    found = 0;
    ck_assert_int_eq(getifaddrs(&addresses), 0);
    for (const struct ifaddrs *each = addresses; each; each = each->ifa_next)
        found += is_known(each->ifa_name) && (each->ifa_flags & IFF_UP);
    ck_assert_int_eq(found, 2);
    freeifaddrs(addresses);
}
END_TEST

START_TEST(a_socket_says_what_it_is)
{
    int fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
    int plain = open_unbound();

    ck_assert_int_eq(plain, fd + 1);
    ck_assert_int_eq(get_int(fd, SOL_SOCKET, SO_DOMAIN), AF_CAN);
    ck_assert_int_eq(get_int(fd, SOL_SOCKET, SO_TYPE), SOCK_RAW);
    ck_assert_int_eq(get_int(fd, SOL_SOCKET, SO_ERROR), 0);
    ck_assert((fcntl(fd, F_GETFL) & O_NONBLOCK) && (fcntl(fd, F_GETFD) & FD_CLOEXEC));
    ck_assert(!(fcntl(plain, F_GETFL) & O_NONBLOCK) && !(fcntl(plain, F_GETFD) & FD_CLOEXEC));
    assert_fails(socket(PF_CAN, SOCK_DGRAM, CAN_RAW), EPROTOTYPE);
}
END_TEST

START_TEST(what_is_for_connections_is_refused)
{
    struct sockaddr_can address = address_of("vcan0");
    socklen_t size = sizeof address;
    int fd = open_on("vcan0"), waiting;

    assert_fails(connect(fd, (struct sockaddr *)&address, size), EOPNOTSUPP);
    assert_fails(getpeername(fd, (struct sockaddr *)&address, &size), EOPNOTSUPP);
    assert_fails(listen(fd, 1), EOPNOTSUPP);
    assert_fails(shutdown(fd, SHUT_RDWR), EOPNOTSUPP);
    assert_fails(ioctl(fd, FIONREAD, &waiting), ENOTTY);
}
END_TEST

START_TEST(binding_is_checked_and_can_be_repeated)
{
    struct sockaddr_can address = address_of("lo"), bound = {0};
    socklen_t size = sizeof bound;
    int fd = open_on("vcan0");

    assert_fails(bind(fd, (struct sockaddr *)&address, sizeof address), ENODEV);
    address = address_of("vcan1");
    assert_fails(bind(fd, (struct sockaddr *)&address, 4), EINVAL);
    ck_assert_int_eq(bind(fd, (struct sockaddr *)&address, 8), 0);
    ck_assert_int_eq(getsockname(fd, (struct sockaddr *)&bound, &size), 0);
    ck_assert_int_eq(bound.can_family, AF_CAN);
    ck_assert_int_eq(bound.can_ifindex, address.can_ifindex);
    address.can_family = AF_INET;
    assert_fails(bind(fd, (struct sockaddr *)&address, sizeof address), EINVAL);

    put(open_on("vcan0"), 1);
    put(open_on("vcan1"), 2);
    expect(fd, 2);
}
END_TEST

START_TEST(an_unbound_socket_hears_nothing_and_must_name_an_interface)
{
    struct sockaddr_can address = address_of("vcan0");
    struct can_frame frame = frame_of(1);
    int fd = open_unbound(), other = open_on("vcan0"), witness = open_on("vcan0");

    assert_fails(write(fd, &frame, sizeof frame), ENXIO);
    ck_assert_int_eq(sendto(fd, &frame, CAN_MTU, 0, (struct sockaddr *)&address, sizeof address),
                     CAN_MTU);
    expect(witness, 1);
    put(other, 2);
    expect(witness, 2);
    assert_fails(recv(fd, &frame, sizeof frame, MSG_DONTWAIT), EAGAIN);
}
END_TEST

START_TEST(a_socket_on_every_interface_is_told_which)
{
    static const char *const names[] = {"vcan1", "vcan0"};
    struct can_frame frame = frame_of(1);
    int any = open_on("");

    assert_fails(write(any, &frame, sizeof frame), ENXIO);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct sockaddr_can from = {0};
        socklen_t size = sizeof from;
        int fd = open_on(names[i]);

        put(fd, 5);
        ck_assert_int_eq(recvfrom(any, &frame, CAN_MTU, 0, (struct sockaddr *)&from, &size),
                         CAN_MTU);
        ck_assert_int_eq(from.can_family, AF_CAN);
        ck_assert_int_eq(from.can_ifindex, if_nametoindex(names[i]));
        ck_assert_int_eq(sendto(any, &frame, CAN_MTU, 0, (struct sockaddr *)&from, size), CAN_MTU);
        expect(fd, 5);
    }
}
END_TEST

START_TEST(options_read_back)
{
    static const int defaults[][2] = {{CAN_RAW_LOOPBACK, 1},
                                      {CAN_RAW_RECV_OWN_MSGS, 0},
                                      {CAN_RAW_FD_FRAMES, 0},
                                      {CAN_RAW_JOIN_FILTERS, 0},
                                      {CAN_RAW_ERR_FILTER, 0}};
    int fd = open_unbound(), one = 1;

    for (size_t i = 0; i < COUNT_OF(defaults); i++) {
        ck_assert_int_eq(get_int(fd, SOL_CAN_RAW, defaults[i][0]), defaults[i][1]);
        set_int(fd, SOL_CAN_RAW, defaults[i][0], !defaults[i][1]);
        ck_assert_int_eq(get_int(fd, SOL_CAN_RAW, defaults[i][0]), !defaults[i][1]);
        assert_fails(setsockopt(fd, SOL_CAN_RAW, defaults[i][0], &one, 1), EINVAL);
    }
    set_int(fd, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, -1);
    ck_assert_int_eq(get_int(fd, SOL_CAN_RAW, CAN_RAW_ERR_FILTER), CAN_ERR_MASK);
    assert_fails(setsockopt(fd, SOL_CAN_RAW, 99, &one, sizeof one), ENOPROTOOPT);
    assert_fails(setsockopt(fd, IPPROTO_TCP, 1, &one, sizeof one), EINVAL);
}
END_TEST

START_TEST(filters_read_back)
{
    static struct can_filter many[513], got[513];
    socklen_t size = sizeof got[0];
    int fd = open_on("vcan0");

    for (canid_t i = 0; i < COUNT_OF(many); i++)
        many[i] = (struct can_filter){i, CAN_SFF_MASK};
    assert_fails(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, many, sizeof many), EINVAL);
    assert_fails(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, many, 12), EINVAL);
    ck_assert_int_eq(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, many, 512 * sizeof *many), 0);
    assert_fails(getsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, got, &size), ERANGE);
    ck_assert_uint_eq(size, 512 * sizeof *many);
    size = sizeof got;
    ck_assert_int_eq(getsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, got, &size), 0);
    ck_assert_uint_eq(size, 512 * sizeof *many);
    ck_assert_mem_eq(got, many, size);
}
END_TEST

void add_addressing_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_socket_tells_of_an_interface, 0, 2);
    tcase_add_test(tests, interfaces_are_listed_beside_the_others);
    tcase_add_test(tests, a_socket_says_what_it_is);
    tcase_add_test(tests, what_is_for_connections_is_refused);
    tcase_add_test(tests, binding_is_checked_and_can_be_repeated);
    tcase_add_test(tests, an_unbound_socket_hears_nothing_and_must_name_an_interface);
    tcase_add_test(tests, a_socket_on_every_interface_is_told_which);
    tcase_add_test(tests, options_read_back);
    tcase_add_test(tests, filters_read_back);
}
