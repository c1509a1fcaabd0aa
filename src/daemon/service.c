#include "service.h"

#include <stdlib.h>

extern const struct daemon_service control_service, http_service, socketcand_service, slcan_service;

static const struct daemon_service *const services[] = {
    &control_service,
    &http_service,
    &socketcand_service,
    &slcan_service,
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
