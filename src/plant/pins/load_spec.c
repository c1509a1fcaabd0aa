/* Resistors, coils and lamps as a bench file describes them. */
#include "load.h"
#include "plant/parameter.h"

/* Temperature coefficients of resistance, per K. */
#define COPPER 0.00393
#define TUNGSTEN 0.0045
/* A filament's resistance when lit, over that when cold. */
#define LAMP_HOT_RATIO 10.0
#define LAMP_LAG 0.1 /* s */

static void set_heating(struct load_spec *spec, double rise, double power, double lag)
{
    spec->cooling = power / rise;
    spec->heat_capacity = spec->cooling * lag;
}

static bool read_resistance(const struct doc *doc, struct load_spec *spec, struct error *error)
{
    return parameter_within(doc, "resistance", DIM_RESISTANCE, 1e-3, PIN_OPEN_CIRCUIT,
                            &spec->resistance, error);
}

static bool read_heating(const struct doc *doc, struct load_spec *spec, struct error *error)
{
    double rise = 1, power = 1, lag = 1;

    if (!doc)
        return true;
    if (!doc_expect_keys(doc, "rise! at! lag!", error) ||
        !parameter_positive(doc, "rise", DIM_TEMPERATURE, &rise, error) ||
        !parameter_positive(doc, "at", DIM_POWER, &power, error) ||
        !parameter_positive(doc, "lag", DIM_TIME, &lag, error))
        return false;
    set_heating(spec, rise, power, lag);
    spec->coefficient = COPPER;
    return true;
}

static bool read_coil(const struct doc *doc, struct load_spec *spec, struct error *error)
{
    return doc_expect_keys(doc, "resistance! inductance! heating", error) &&
           read_resistance(doc, spec, error) &&
           parameter_from_zero(doc, "inductance", DIM_INDUCTANCE, &spec->inductance, error) &&
           read_heating(doc_get(doc, "heating"), spec, error);
}

static bool read_resistor(const struct doc *doc, struct load_spec *spec, struct error *error)
{
    struct doc key = {.kind = DOC_TEXT, .text = "resistance"};
    struct doc_item item = {&key, doc};
    struct doc in_full = {.kind = DOC_MAP, .text = "", .count = 1, .items = &item};

    if (doc->kind == DOC_TEXT)
        return read_resistance(&in_full, spec, error);
    return doc_expect_keys(doc, "resistance!", error) && read_resistance(doc, spec, error);
}

static bool read_lamp(const struct doc *doc, struct load_spec *spec, struct error *error)
{
    double power = 1, voltage = 1, lag = LAMP_LAG;

    if (!doc_expect_keys(doc, "power! voltage! lag", error) ||
        !parameter_positive(doc, "power", DIM_POWER, &power, error) ||
        !parameter_positive(doc, "voltage", DIM_VOLTAGE, &voltage, error) ||
        !parameter_positive(doc, "lag", DIM_TIME, &lag, error))
        return false;
    spec->resistance = voltage * voltage / power / LAMP_HOT_RATIO;
    spec->coefficient = TUNGSTEN;
    set_heating(spec, (LAMP_HOT_RATIO - 1) / TUNGSTEN, power, lag);
    return true;
}

static const char *const names[] = {"coil", "resistor", "lamp"};

bool load_spec_is_in(const struct doc *doc)
{
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (doc_get(doc, names[i]))
            return true;
    return false;
}

bool load_spec_read(const struct doc *doc, struct load_spec *spec, struct error *error)
{
    static bool (*const readers[])(const struct doc *, struct load_spec *,
                                   struct error *) = {read_coil, read_resistor, read_lamp};
    struct doc_item item;
    unsigned kind = 0;

    *spec = (struct load_spec){0};
    return doc_single(doc, "load", &item, error) &&
           doc_choice(item.key, "load", names, COUNT_OF(names), &kind, error) &&
           readers[kind](item.value, spec, error);
}
