#include "service.h"

#include <stdlib.h>

#define ITEM(name) extern const struct daemon_service name;
#include "daemon_service.list"
#undef ITEM

#define ITEM(name) &(name),
static const struct daemon_service *const services[] = {
#include "daemon_service.list"
};

bool services_open(struct daemon *daemon, struct error *error)
{
    daemon->services = must_allocate(COUNT_OF(services), sizeof(void *));
    for (size_t i = 0; i < COUNT_OF(services); i++)
        if (!services[i]->open(daemon, &daemon->services[i], error))
            return false;
    return true;
}

void services_flush(struct daemon *daemon)
{
    for (size_t i = 0; i < COUNT_OF(services); i++)
        if (daemon->services[i] && services[i]->flush)
            services[i]->flush(daemon->services[i]);
}

void services_rebind(struct daemon *daemon, struct bench *old)
{
    for (size_t i = 0; i < COUNT_OF(services); i++)
        if (daemon->services[i] && services[i]->rebind)
            services[i]->rebind(daemon->services[i], old);
}

void services_close(struct daemon *daemon)
{
    for (size_t i = 0; daemon->services && i < COUNT_OF(services); i++)
        if (daemon->services[i] && services[i]->close)
            services[i]->close(daemon->services[i]);
    free(daemon->services);
}
