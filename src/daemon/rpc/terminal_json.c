#include "terminal_json.h"

#include "signal_json.h"

/* `range` stays only where it says something else. */
static void add_range(cJSON *row, const struct signal *signal, double low, double high)
{
    double usual_low, usual_high;

    if (signal_range(signal, &usual_low, &usual_high) && usual_low == low && usual_high == high)
        cJSON_DeleteItemFromObject(row, "range");
    cJSON_AddNumberToObject(row, "low", low);
    cJSON_AddNumberToObject(row, "high", high);
}

static const char *role_name(const struct pin *pin)
{
    if (pin_is_driven(pin))
        return "output";
    if (pin->spec->role == PIN_INPUT)
        return "input";
    return pin->spec->role == PIN_SUPPLY ? "supply" : "temperature";
}

static const char *level_name(enum switch_level level)
{
    if (level == SWITCH_OPEN)
        return "open";
    return level == SWITCH_ON ? "on" : "off";
}

static void add_reason(cJSON *row, struct node *node, const struct pin *pin)
{
    struct buffer text = {0};

    node_explain(node, pin, &text);
    cJSON_AddStringToObject(row, "why", buffer_text(&text));
    buffer_release(&text);
}

static void add_motor(cJSON *row, const struct pin *pin)
{
    cJSON *motor = cJSON_AddObjectToObject(row, "motor");

    cJSON_AddStringToObject(motor, "state", motor_state_names[(size_t)pin->value[PIN_STATE]]);
    for (enum pin_quantity each = PIN_LOAD; each < PIN_STATE; each++)
        cJSON_AddNumberToObject(motor, pin_quantity_name(pin->spec, each), pin->value[each]);
}

static void add_pin(cJSON *row, const struct signal *signal)
{
    const struct pin *pin = signal->pin;

    cJSON_AddStringToObject(row, "name", pin->spec->name);
    cJSON_AddStringToObject(row, "role", role_name(pin));
    cJSON_AddBoolToObject(row, "settable", !pin_is_driven(pin));
    if (pin->spec->role == PIN_MOTOR)
        add_motor(row, pin);
    if (pin->fed)
        cJSON_AddTrueToObject(row, "driven");
    if (pin->digital)
        cJSON_AddTrueToObject(row, "digital");
    else if (pin->low < pin->high)
        add_range(row, signal, pin->low, pin->high);
    if (pin_is_driven(pin))
        add_reason(row, signal->node, pin);
    else if (pin->digital)
        cJSON_AddStringToObject(row, "level", level_name(pin_level(pin)));
}

static void add_quantity(cJSON *row, const struct signal *signal)
{
    const struct pin *pin = signal->pin;
    const bool is_load = pin->spec->role == PIN_MOTOR && signal->quantity == PIN_LOAD;

    cJSON_AddStringToObject(row, "name", pin->spec->name);
    cJSON_AddStringToObject(row, "quantity", pin_quantity_name(pin->spec, signal->quantity));
    cJSON_AddStringToObject(row, "role", is_load ? "input" : role_name(pin));
    cJSON_AddBoolToObject(row, "settable", signal_is_settable(signal));
}

static void add_port(cJSON *row, const struct signal *signal)
{
    static const char *const roles[] = {
        [PORT_INPUT] = "input", [PORT_STATE] = "state", [PORT_OUTPUT] = "output"};
    const struct model_port *port = signal->port;
    double constant;

    cJSON_AddStringToObject(row, "name", port->name);
    cJSON_AddStringToObject(row, "port", roles[port->role]);
    cJSON_AddBoolToObject(row, "settable", signal_is_settable(signal));
    if (port->on_off)
        cJSON_AddTrueToObject(row, "digital");
    if (port->source && !source_is_constant(port->source, &constant))
        cJSON_AddTrueToObject(row, "driven");
    if (port->low > -PLANT_LARGEST && port->high < PLANT_LARGEST)
        add_range(row, signal, port->low, port->high);
}

cJSON *terminal_row(const struct signal *signal)
{
    cJSON *row = signal_row(signal);

    signal_add_short_json(signal, row);
    signal_add_meaning(signal, row);
    signal_add_wiring(signal, row);
    if (signal->kind == SIGNAL_PIN) {
        add_pin(row, signal);
    } else if (signal->kind == SIGNAL_PIN_QUANTITY) {
        add_quantity(row, signal);
    } else if (signal->kind == SIGNAL_PORT) {
        add_port(row, signal);
    } else {
        cJSON_AddStringToObject(row, "name", signal->entry ? signal->entry->name : "state");
        cJSON_AddBoolToObject(row, "settable", signal_is_settable(signal));
    }
    return row;
}
