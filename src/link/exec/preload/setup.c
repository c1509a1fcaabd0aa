/* Finds the C library's functions, and reads what the daemon has put in the environment. */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "preload.h"

static struct next the_next;
static struct setup the_setup;
static bool loaded;

static void read_interfaces(const char *text)
{
    while (*text == ' ' && the_setup.interface_count < WIRE_MAX_NAMES) {
        struct interface *interface = &the_setup.interfaces[the_setup.interface_count];
        char *colon;
        unsigned long bus = strtoul(text, &colon, 10);
        size_t size = *colon == ':' ? strcspn(colon + 1, " ") : 0;

        if (size == 0 || size >= IFNAMSIZ || bus >= WIRE_MAX_NAMES)
            return;
        memcpy(interface->name, colon + 1, size);
        interface->index = WIRE_FIRST_INDEX + (int)bus;
        the_setup.interface_count++;
        text = colon + 1 + size;
    }
}

static void read_environment(void)
{
    const char *text = getenv(WIRE_VARIABLE);
    size_t size = text ? strcspn(text, " ") : 0;

    if (size == 0 || size >= sizeof the_setup.daemon.sun_path)
        return;
    the_setup.daemon.sun_family = AF_UNIX;
    memcpy(the_setup.daemon.sun_path + 1, text, size);
    the_setup.daemon_size = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + 1 + size);
    read_interfaces(text + size);
}

/* Another library's constructor may call us before ours has run. */
static void find_functions(void)
{
    if (loaded)
        return;
#define FIND(name) the_next.name = (__typeof__(name) *)dlsym(RTLD_NEXT, #name);
    EACH_REPLACED(FIND)
#undef FIND
    loaded = true;
}

/* A sanitizer calls us even before there is an environment. */
__attribute__((constructor)) static void load(void)
{
    static bool done;

    find_functions();
    if (done || !environ)
        return;
    done = true;
    read_environment();
}

const struct next *next(void)
{
    find_functions();
    return &the_next;
}

const struct setup *setup(void)
{
    load();
    return &the_setup;
}
