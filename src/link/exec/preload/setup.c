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
        size_t size = strcspn(++text, " ");

        if (size == 0 || size >= IFNAMSIZ)
            return;
        memcpy(interface->name, text, size);
        interface->index = WIRE_FIRST_INDEX + (int)the_setup.interface_count++;
        text += size;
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
    EACH_HIDDEN(FIND)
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

/* What is kept only for old programs has no default version, and is found by that of its day. */
void *next_by_name(void *_Atomic *known, const char *name)
{
    static const char *const versions[] = {"GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.4", "GLIBC_2.3",
                                           "GLIBC_2.2",   "GLIBC_2.0",  "GLIBC_2.27"};
    void *found = *known;

    if (found)
        return found;
    found = dlsym(RTLD_NEXT, name);
    for (size_t i = 0; !found && i < sizeof versions / sizeof *versions; i++)
        found = dlvsym(RTLD_NEXT, name, versions[i]);
    *known = found;
    return found;
}

const struct interface *interface_by_name(const char *name, size_t size)
{
    for (size_t i = 0; size < IFNAMSIZ && i < setup()->interface_count; i++) {
        const struct interface *each = &the_setup.interfaces[i];

        if (strncmp(each->name, name, size) == 0 && each->name[size] == '\0')
            return each;
    }
    return NULL;
}

const struct interface *interface_by_index(int index)
{
    bool ours =
        index >= WIRE_FIRST_INDEX && index < WIRE_FIRST_INDEX + (int)setup()->interface_count;

    return ours ? &the_setup.interfaces[index - WIRE_FIRST_INDEX] : NULL;
}
