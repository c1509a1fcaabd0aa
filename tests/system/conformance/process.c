/* Sockets that are copied, inherited and shared, and descriptors that are not CAN at all. */
#include <fcntl.h>
#include <netinet/in.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "conformance.h"

enum { WRITERS = 4, FRAMES_EACH = 50 };

START_TEST(a_duplicate_is_the_same_socket)
{
    int fd = open_on("vcan0"), other = open_on("vcan0");
    int copies[] = {dup(fd), dup2(fd, 200), fcntl(fd, F_DUPFD_CLOEXEC, 300)};

    set_int(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, 1);
    close(fd);
    for (canid_t i = 0; i < COUNT_OF(copies); i++) {
        put(copies[i], i);
        expect(copies[(i + 1) % COUNT_OF(copies)], i);
        expect(other, i);
    }
}
END_TEST

START_TEST(a_number_that_is_used_again_is_no_can_socket)
{
    int fd = open_on("vcan0"), ends[2];
    char text[8] = "";

    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(dup2(ends[1], fd), fd);
    errno = EDOM;
    ck_assert(write(fd, "pipe", 4) == 4 && read(ends[0], text, sizeof text) == 4 && errno == EDOM);
    ck_assert_str_eq(text, "pipe");
    close(fd);
    assert_fails(write(fd, "pipe", 4), EBADF);
}
END_TEST

START_TEST(a_number_that_stdio_has_closed_is_no_can_socket)
{
    int fd = open_on("vcan0");
    char byte = 1;

    put(fd, 1);
    fclose(fdopen(fd, "r"));
    ck_assert_int_eq(open("/dev/zero", O_RDWR), fd);
    ck_assert_int_eq(write(fd, &byte, 1), 1);
    ck_assert(read(fd, &byte, 1) == 1 && byte == 0);
}
END_TEST

START_TEST(a_socket_can_be_passed_onto_a_number_that_was_a_files)
{
    int fd = open_on("vcan0"), other = open_on("vcan0"), pair[2], passed;
    _Alignas(struct cmsghdr) char room[CMSG_SPACE(sizeof fd)] = {0};
    char byte = 0;
    struct msghdr message = {.msg_iov = &(struct iovec){&byte, 1},
                             .msg_iovlen = 1,
                             .msg_control = room,
                             .msg_controllen = sizeof room};
    struct cmsghdr *control = CMSG_FIRSTHDR(&message);

    *control = (struct cmsghdr){CMSG_LEN(sizeof fd), SOL_SOCKET, SCM_RIGHTS};
    memcpy(CMSG_DATA(control), &fd, sizeof fd);
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_DGRAM, 0, pair), 0);
    passed = open("/dev/zero", O_RDONLY);
    ck_assert_int_eq(read(passed, &byte, 1), 1);
    syscall(SYS_close, passed);
    ck_assert(sendmsg(pair[0], &message, 0) == 1 && recvmsg(pair[1], &message, 0) == 1);
    ck_assert_mem_eq(CMSG_DATA(control), &passed, sizeof passed);
    put(other, 5);
    ck_assert_int_eq(read(passed, (char[64]){0}, 64), CAN_MTU);
}
END_TEST

/* Check's own descriptors are lower than a test's. */
START_TEST(a_program_can_close_all_other_descriptors)
{
    int fd = open_on("vcan0"), other = open_on("vcan0");

    for (canid_t id = 1; id <= 4; id++) {
        put(fd, id);
        expect(other, id);
        for (int each = other + 1; each < 1024; each++)
            if (id == 1)
                syscall(SYS_close, each);
            else if (id == 2)
                dup2(other, each);
            else
                close(each);
        close(other + 1);
    }
}
END_TEST

START_TEST(other_sockets_are_untouched)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int udp = socket(AF_INET, SOCK_DGRAM, 0), pair[2];
    char text[64];

    ck_assert_int_eq(bind(udp, (struct sockaddr *)&address, size), 0);
    ck_assert_int_eq(getsockname(udp, (struct sockaddr *)&address, &size), 0);
    ck_assert_int_eq(connect(udp, (struct sockaddr *)&address, size), 0);
    ck_assert_int_eq(send(udp, "udp", 3, 0), 3);
    ck_assert_int_eq(recv(udp, text, sizeof text, 0), 3);

    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, pair), 0);
    ck_assert_int_eq(write(pair[0], text, 40), 40);
    ck_assert_int_eq(shutdown(pair[0], SHUT_WR), 0);
    ck_assert_int_eq(read(pair[1], text, sizeof text), 40);
    ck_assert_int_eq(read(pair[1], text, sizeof text), 0);
}
END_TEST

static void assert_ends_well(pid_t pid)
{
    int status;

    ck_assert_int_eq(waitpid(pid, &status, 0), pid);
    ck_assert_int_eq(status, 0);
}

START_TEST(a_socket_is_shared_with_a_forked_child)
{
    int fd = open_on("vcan0"), other = open_on("vcan0");
    pid_t pid = check_fork();

    if (pid == 0) {
        set_int(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, 1);
        put(fd, 1);
        put(open_on("vcan0"), 2);
        _exit(0);
    }
    assert_ends_well(pid);
    for (canid_t id = 1; id <= 2; id++) {
        expect(fd, id);
        expect(other, id);
    }
}
END_TEST

/* dd reads with a buffer far larger than a frame, and writes what it got. */
START_TEST(sockets_outlast_exec)
{
    int in = open_on("vcan0"), out = open_on("vcan1"), reader = open_on("vcan1");
    pid_t pid = fork();

    if (pid == 0) {
        dup2(in, STDIN_FILENO);
        dup2(out, STDOUT_FILENO);
        execlp("dd", "dd", "bs=512", "count=1", "status=none", NULL);
        _exit(1);
    }
    put(open_on("vcan0"), 0x123);
    expect(reader, 0x123);
    assert_ends_well(pid);
}
END_TEST

static int shared_fd;

static void *write_frames(void *first)
{
    for (canid_t i = 0; i < FRAMES_EACH; i++)
        put(shared_fd, *(canid_t *)first + i);
    return NULL;
}

static void *read_one(void *frame)
{
    return read(shared_fd, frame, CAN_MTU) == CAN_MTU ? frame : NULL;
}

START_TEST(threads_write_while_another_waits_to_read)
{
    pthread_t writers[WRITERS], reader;
    canid_t firsts[WRITERS], counts[WRITERS] = {0};
    struct can_frame frame, answer;
    int other = open_on("vcan0");

    shared_fd = open_on("vcan0");
    pthread_create(&reader, NULL, read_one, &answer);
    for (canid_t i = 0; i < WRITERS; i++) {
        firsts[i] = i << 8;
        pthread_create(&writers[i], NULL, write_frames, &firsts[i]);
    }
    for (int i = 0; i < WRITERS * FRAMES_EACH; i++) {
        ck_assert_int_eq(read(other, &frame, sizeof frame), CAN_MTU);
        ck_assert_uint_lt(frame.can_id >> 8, WRITERS);
        assert_frame(&frame, (frame.can_id & ~0xFFU) + counts[frame.can_id >> 8]++);
    }
    for (int i = 0; i < WRITERS; i++)
        pthread_join(writers[i], NULL);
    put(other, 0x777);
    pthread_join(reader, NULL);
    assert_frame(&answer, 0x777);
}
END_TEST

static volatile sig_atomic_t sent_by_handler;

/* Its write fails, so an answer that went astray would show on either side. */
static void write_too_little(int signal)
{
    int cause = errno; /* NOLINT(bugprone-signal-handler,cert-sig30-c) */

    (void)signal;
    if (write(shared_fd, "", 1) != -1 || errno != EINVAL)
        _exit(1);
    sent_by_handler++;
    errno = cause;
}

START_TEST(a_signal_handler_writes_in_the_middle_of_a_write)
{
    shared_fd = open_on("vcan0");
    signal(SIGALRM, write_too_little);
    while (sent_by_handler < 20) {
        int before = sent_by_handler;

        setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 200}, NULL);
        while (sent_by_handler == before)
            put(shared_fd, 1);
    }
}
END_TEST

START_TEST(a_parent_and_its_child_write_at_once)
{
    int fd = open_on("vcan0");
    pid_t pid;

    put(fd, 1);
    pid = check_fork();
    for (int i = 0; i < FRAMES_EACH; i++)
        if (pid == 0)
            assert_fails(write(fd, "", 1), EINVAL);
        else
            put(fd, 2);
    if (pid == 0)
        _exit(0);
    assert_ends_well(pid);
}
END_TEST

START_TEST(a_thread_that_waits_to_read_can_be_cancelled)
{
    struct can_frame frame;
    pthread_t reader;
    void *result;

    shared_fd = open_on("vcan0");
    pthread_create(&reader, NULL, read_one, &frame);
    pthread_cancel(reader);
    pthread_join(reader, &result);
    ck_assert(result == PTHREAD_CANCELED); /* NOLINT(performance-no-int-to-ptr) */
    put(open_on("vcan0"), 1);
    expect(shared_fd, 1);
}
END_TEST

void add_process_tests(TCase *tests)
{
    tcase_add_test(tests, a_duplicate_is_the_same_socket);
    tcase_add_test(tests, a_number_that_is_used_again_is_no_can_socket);
    tcase_add_test(tests, a_number_that_stdio_has_closed_is_no_can_socket);
    tcase_add_test(tests, a_socket_can_be_passed_onto_a_number_that_was_a_files);
    tcase_add_test(tests, a_program_can_close_all_other_descriptors);
    tcase_add_test(tests, a_signal_handler_writes_in_the_middle_of_a_write);
    tcase_add_test(tests, a_parent_and_its_child_write_at_once);
    tcase_add_test(tests, other_sockets_are_untouched);
    tcase_add_test(tests, a_socket_is_shared_with_a_forked_child);
    tcase_add_test(tests, sockets_outlast_exec);
    tcase_add_test(tests, threads_write_while_another_waits_to_read);
    tcase_add_test(tests, a_thread_that_waits_to_read_can_be_cancelled);
}
