/* The daemon's list of links, and the links that its bench and options ask for. */
#pragma once

#include "cohil/daemon/daemon.h"

/* Opens the SocketCAN interfaces of a bench as a list. After an error none is open. */
bool links_open_adapters(struct daemon *daemon, const struct loaded_bench *loaded,
                         struct link **adapters, struct error *error);
/* Opens the way in for the command of `cohil exec`. */
bool links_open_virtual_can(struct daemon *daemon, const struct loaded_bench *loaded,
                            struct error *error);
void links_add_all(struct daemon *daemon, struct link *list);
void links_close_all(struct link *list);

/* For a new bench: passes its frames, warnings and changes of bit rate on, and times its boots. */
void links_listen(struct daemon *daemon);
void links_flush(struct daemon *daemon);
void links_drain(struct daemon *daemon);
/* The host has a new bench: closes the old one's adapters, and tells the other links. */
void links_rebind(struct daemon *daemon);
