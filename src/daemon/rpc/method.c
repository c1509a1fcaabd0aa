#include "method.h"

#include <string.h>

#include "cohil/base/name.h"

enum { LONGEST_WAIT_SECONDS = 60 };

extern const struct control_method fault_method, faults_method, fault_kinds_method, power_method,
    power_cycle_method, dcf_method, send_method, nodes_method, reload_method, reset_method,
    describe_method, errors_method, models_method, why_method, objects_method, get_method,
    set_method, force_method, release_method, signals_method, wiring_method, read_method,
    write_method, nmt_method, stats_method, step_method, subscribe_method, unsubscribe_method;

static const struct control_method *const methods[] = {
    &fault_method,    &faults_method,    &fault_kinds_method, &power_method,   &power_cycle_method,
    &dcf_method,      &send_method,      &nodes_method,       &reload_method,  &reset_method,
    &describe_method, &errors_method,    &models_method,      &why_method,     &objects_method,
    &get_method,      &set_method,       &force_method,       &release_method, &signals_method,
    &wiring_method,   &read_method,      &write_method,       &nmt_method,     &stats_method,
    &step_method,     &subscribe_method, &unsubscribe_method,
};

static const struct control_method *find_method(const char *name, struct error *error)
{
    struct name_hint hint = {.wrong = name};

    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (strcmp(methods[i]->name, name) == 0)
            return methods[i];
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        name_hint_offer(&hint, methods[i]->name);
    name_hint_error(&hint, "method", NOWHERE, error);
    return NULL;
}

/* Client libraries send "no parameters" as nothing, null or an empty array. */
static const struct doc *read_params(struct call *call, const cJSON *params)
{
    if (!params || cJSON_IsNull(params) || (cJSON_IsArray(params) && !params->child))
        return doc_new(call->arena, DOC_MAP, NOWHERE);
    if (cJSON_IsObject(params))
        return json_to_doc(call->arena, params, call->error);
    error_set(call->error, NOWHERE, "params must be an object, with each parameter by name");
    return NULL;
}

cJSON *method_call(struct call *call, const char *name, const cJSON *params)
{
    const struct control_method *method = find_method(name, call->error);
    cJSON *result;

    call->code = method ? RPC_INVALID_PARAMS : RPC_UNKNOWN_METHOD;
    if (!method)
        return NULL;
    call->params = read_params(call, params);
    if (!call->params ||
        (method->keys && !doc_expect_keys(call->params, method->keys, call->error)))
        return NULL;
    result = method->run(call);
    bench_flush(call->daemon->host.bench);
    return result;
}

bool call_node(const struct call *call, struct node **node)
{
    const char *name = NULL;

    if (!call_text(call, "node", &name))
        return false;
    if (name)
        *node = bench_need_node(call->bench, name, NOWHERE, call->error);
    return !name || *node;
}

bool call_bus(const struct call *call, struct bus **bus)
{
    const char *name = NULL;

    if (!call_text(call, "bus", &name))
        return false;
    if (name)
        *bus = bench_need_bus(call->bench, name, NOWHERE, call->error);
    return !name || *bus;
}

bool call_patience(const struct call *call, const char *key, uint64_t *ms)
{
    return doc_duration(doc_get(call->params, key), ms, call->error) &&
           (*ms <= (uint64_t)LONGEST_WAIT_SECONDS * 1000 ||
            fail(call->error, "'%s' can be at most %d s", key, LONGEST_WAIT_SECONDS));
}

cJSON *wait_result_true(struct wait *wait, struct call *call)
{
    (void)wait, (void)call;
    return cJSON_CreateTrue();
}
