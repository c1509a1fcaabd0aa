#include "adapter_files.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <inttypes.h>
#include <limits.h>
#include <linux/if.h>
#include <net/if_arp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cohil/base/buffer.h"

#define REAL_INTERFACES "/sys/class/net"
#define QUEUE_FILE "tx_queue_len"

enum { MAX_VALUE = 64, OPEN_FOLDERS = 4 };

struct path {
    char text[640];
};

static struct path interface_path(const struct adapter_files *files, const char *name,
                                  const char *file)
{
    struct path path;

    snprintf(path.text, sizeof path.text, "%s" WIRE_INTERFACES_PATH "/%s%s", files->folder, name,
             file);
    return path;
}

/* Empty if there is no such file. */
static void read_value(int folder, const char *file, char value[MAX_VALUE])
{
    const int fd = openat(folder, file, O_RDONLY | O_CLOEXEC);
    const ssize_t size = fd < 0 ? 0 : read(fd, value, MAX_VALUE - 1);

    value[size > 0 ? size : 0] = '\0';
    if (fd >= 0)
        close(fd);
}

/* By renaming, as another program may be reading it. */
static void replace_file(int folder, const char *file, const char *text)
{
    const mode_t mode = strcmp(file, QUEUE_FILE) == 0 ? 0644 : 0444;
    const int fd = openat(folder, ".new", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, mode);

    if (fd < 0)
        return;
    if (write(fd, text, strlen(text)) != (ssize_t)strlen(text) ||
        renameat(folder, ".new", folder, file) < 0)
        unlinkat(folder, ".new", 0);
    close(fd);
}

PRINTF_LIKE(3) static void show(int folder, const char *file, const char *format, ...)
{
    char before[MAX_VALUE], value[MAX_VALUE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    read_value(folder, file, before);
    if (strcmp(before, value) != 0)
        replace_file(folder, file, value);
}

static void show_counts(int folder, const struct virtual_adapter *adapter)
{
    static const char *const never[] = {"statistics/rx_errors",      "statistics/tx_errors",
                                        "statistics/rx_dropped",     "statistics/tx_dropped",
                                        "statistics/rx_over_errors", "statistics/collisions"};

    mkdirat(folder, "statistics", 0755);
    show(folder, "statistics/rx_packets", "%" PRIu64 "\n", adapter->received.frames);
    show(folder, "statistics/rx_bytes", "%" PRIu64 "\n", adapter->received.bytes);
    show(folder, "statistics/tx_packets", "%" PRIu64 "\n", adapter->sent.frames);
    show(folder, "statistics/tx_bytes", "%" PRIu64 "\n", adapter->sent.bytes);
    for (size_t i = 0; i < COUNT_OF(never); i++)
        show(folder, never[i], "0\n");
}

static void show_interface(int folder, const struct adapter_name *name)
{
    const struct virtual_adapter *adapter = name->adapter;

    show(folder, "type", "%d\n", ARPHRD_CAN);
    show(folder, "ifindex", "%d\n", name->index);
    show(folder, "iflink", "%d\n", name->index);
    show(folder, "uevent", "INTERFACE=%s\nIFINDEX=%d\n", name->text, name->index);
    show(folder, "mtu", "%zu\n", CAN_MTU);
    show(folder, "address", "\n");
    show(folder, "addr_len", "0\n");
    show(folder, "dev_id", "0x0\n");
    show(folder, "dev_port", "0\n");
    /* The flags that follow from the carrier are not among these. */
    show(folder, "flags", "0x%x\n",
         virtual_adapter_flags(adapter) & ~(uint32_t)(IFF_LOWER_UP | IFF_RUNNING));
    show(folder, "operstate", "%s\n", adapter->up ? "up" : "down");
    show(folder, "carrier", "%d\n", adapter->up);
    show(folder, QUEUE_FILE, "%" PRIu32 "\n", adapter->queue_length);
    show_counts(folder, adapter);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    remove(path);
    return 0;
}

static void remove_tree(const char *path)
{
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

static void publish_interface(struct adapter_files *files, const struct adapter_name *name)
{
    const struct path path = interface_path(files, name->text, "");
    int folder;

    if (!name->adapter->bus) {
        remove_tree(path.text);
        return;
    }
    mkdir(path.text, 0755);
    folder = open(path.text, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0)
        return;
    show_interface(folder, name);
    files->queue_lengths[name->index - WIRE_FIRST_INDEX] = name->adapter->queue_length;
    close(folder);
}

static bool is_ours(const struct adapter_name *names, size_t count, const char *text, size_t size)
{
    for (size_t i = 0; i < count; i++)
        if (strlen(names[i].text) == size && memcmp(names[i].text, text, size) == 0)
            return true;
    return false;
}

static void link_real_interfaces(const struct adapter_files *files,
                                 const struct adapter_name *names, size_t count)
{
    DIR *real = opendir(REAL_INTERFACES);

    if (!real)
        return;
    for (const struct dirent *each; (each = readdir(real));) {
        struct path target;

        snprintf(target.text, sizeof target.text, REAL_INTERFACES "/%s", each->d_name);
        if (!is_ours(names, count, each->d_name, strlen(each->d_name)) &&
            symlink(target.text, interface_path(files, each->d_name, "").text) < 0)
            continue; /* it is there from the last time */
    }
    closedir(real);
}

static void add_real_traffic(struct buffer *table, const struct adapter_name *names, size_t count)
{
    FILE *real = fopen("/proc/net/dev", "re");
    char line[512];

    if (!real)
        return;
    while (fgets(line, sizeof line, real)) {
        const char *name = line + strspn(line, " ");

        if (!is_ours(names, count, name, strcspn(name, ":")))
            buffer_add_text(table, line);
    }
    fclose(real);
}

static void publish_traffic(const struct adapter_files *files, const struct adapter_name *names,
                            size_t count)
{
    const int folder = open(files->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    struct buffer table = {0};

    if (folder < 0)
        return;
    add_real_traffic(&table, names, count);
    for (const struct adapter_name *each = names; each < names + count; each++) {
        const struct virtual_adapter *adapter = each->adapter;

        if (adapter->bus)
            buffer_printf(&table,
                          "%6s: %7" PRIu64 " %7" PRIu64
                          "    0    0    0     0          0         0 "
                          "%8" PRIu64 " %7" PRIu64 "    0    0    0     0       0          0\n",
                          each->text, adapter->received.bytes, adapter->received.frames,
                          adapter->sent.bytes, adapter->sent.frames);
    }
    replace_file(folder, &WIRE_TRAFFIC_PATH[1], buffer_text(&table));
    buffer_release(&table);
    close(folder);
}

/* In memory if it can be, so that the clock never waits for a disk. */
static bool make_folder(struct adapter_files *files)
{
    const char *const places[] = {getenv("XDG_RUNTIME_DIR"), "/dev/shm", getenv("TMPDIR"), "/tmp"};

    for (size_t i = 0; i < COUNT_OF(places); i++) {
        if (!places[i] || places[i][0] != '/')
            continue;
        snprintf(files->folder, sizeof files->folder, "%s/cohil-net-XXXXXX", places[i]);
        if (mkdtemp(files->folder))
            return mkdir(interface_path(files, "", "").text, 0755) == 0;
    }
    files->folder[0] = '\0';
    return false;
}

void adapter_files_take_writes(struct adapter_files *files, const struct adapter_name *names,
                               size_t count)
{
    for (size_t i = 0; files->folder[0] && i < count; i++) {
        char value[MAX_VALUE], *end;
        unsigned long length;

        read_value(AT_FDCWD, interface_path(files, names[i].text, "/" QUEUE_FILE).text, value);
        length = strtoul(value, &end, 0);
        if (end != value && length <= INT_MAX && length != files->queue_lengths[i])
            names[i].adapter->queue_length = files->queue_lengths[i] = (uint32_t)length;
    }
}

bool adapter_files_publish(struct adapter_files *files, const struct adapter_name *names,
                           size_t count, int wanted)
{
    if (!files->folder[0] && !make_folder(files))
        return false;
    adapter_files_take_writes(files, names, count);
    if (wanted == WIRE_TRAFFIC_TABLE)
        publish_traffic(files, names, count);
    if (wanted == WIRE_ALL_INTERFACES)
        link_real_interfaces(files, names, count);
    for (size_t i = 0; i < count; i++)
        if (wanted == WIRE_ALL_INTERFACES || wanted == names[i].index)
            publish_interface(files, &names[i]);
    return true;
}

void adapter_files_remove(const struct adapter_files *files)
{
    if (files->folder[0])
        remove_tree(files->folder);
}
