/* fcntl() and ioctl(), by which a program asks for SIGIO, or looks whether input has come. */
#include <asm/ioctls.h>
#include <fcntl.h>
#include <linux/sockios.h>
#include <stdarg.h>
#include <sys/socket.h>

#include "clock_library.h"

/* Like the C library's, it takes a third argument whether there is one or not. */
#define WATCH(name, type, note)                                                                    \
    static int as_##name(int fd, type command, ...);                                               \
    HIDDEN(as_##name, #name);                                                                      \
    static int as_##name(int fd, type command, ...)                                                \
    {                                                                                              \
        va_list arguments;                                                                         \
        void *argument;                                                                            \
                                                                                                   \
        va_start(arguments, command);                                                              \
        argument = va_arg(arguments, void *);                                                      \
        va_end(arguments);                                                                         \
        note(command);                                                                             \
        return next_as_##name()(fd, command, argument);                                            \
    }                                                                                              \
    EXPORT_AS(#name, as_##name)

/* A frame may wake a descriptor's owner by SIGIO, whatever it waits for. */
static void note_command(int command)
{
    if (command == F_SETOWN || command == F_SETOWN_EX)
        page()->signal_driven = true;
}

static void note_request(unsigned long request)
{
    if (request == FIOSETOWN || request == SIOCSPGRP)
        page()->signal_driven = true;
    else if (request == FIONREAD)
        spend_look();
}

WATCH(fcntl, int, note_command);
WATCH(fcntl64, int, note_command);
WATCH(ioctl, unsigned long, note_request);
#if __TIMESIZE == 32
WATCH(__fcntl_time64, int, note_command);
WATCH(__ioctl_time64, unsigned long, note_request);
#endif
