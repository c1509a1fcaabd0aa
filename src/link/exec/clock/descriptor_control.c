/* Tells the daemon that a frame may wake the program by SIGIO, whatever it waits for. */
#include <fcntl.h>
#include <linux/sockios.h>
#include <stdarg.h>
#include <sys/socket.h>

#include "clock_library.h"

/* Like the C library's, it takes a third argument whether there is one or not. */
#define WATCH(name, type, takes_ownership)                                                         \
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
        if (takes_ownership(command))                                                              \
            page()->signal_driven = true;                                                          \
        return next_as_##name()(fd, command, argument);                                            \
    }                                                                                              \
    EXPORT_AS(#name, as_##name)

static bool is_owning_command(int command)
{
    return command == F_SETOWN || command == F_SETOWN_EX;
}

static bool is_owning_request(unsigned long request)
{
    return request == FIOSETOWN || request == SIOCSPGRP;
}

WATCH(fcntl, int, is_owning_command);
WATCH(fcntl64, int, is_owning_command);
WATCH(ioctl, unsigned long, is_owning_request);
#if __TIMESIZE == 32
WATCH(__fcntl_time64, int, is_owning_command);
WATCH(__ioctl_time64, unsigned long, is_owning_request);
#endif
