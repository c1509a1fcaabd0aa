#include "fmu_description.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"

enum { MAX_VARIABLES = 100000, MAX_DEFINITIONS = 4096, MAX_RANK = 8, MAX_NAME = 512 };

const char *const fmi3_type_names[FMI_TYPES] = {"Float64", "Float32", "Int8",    "UInt8",
                                                "Int16",   "UInt16",  "Int32",   "UInt32",
                                                "Int64",   "UInt64",  "Boolean", "String"};
const char *const fmi2_type_names[FMI_TYPES] = {[FMI_FLOAT64] = "Real",
                                                [FMI_INT32] = "Integer",
                                                [FMI_BOOLEAN] = "Boolean",
                                                [FMI_STRING] = "String"};

/* The widest two stop at the last double that they hold. */
static const double type_limits[FMI_TYPES][2] = {
    {-INFINITY, INFINITY},
    {-FLT_MAX, FLT_MAX},
    {INT8_MIN, INT8_MAX},
    {0, UINT8_MAX},
    {INT16_MIN, INT16_MAX},
    {0, UINT16_MAX},
    {INT32_MIN, INT32_MAX},
    {0, UINT32_MAX},
    {-0x1p63, 0x1p63 - 1024},
    {0, 0x1p64 - 2048},
    {0, 1},
};

struct reader {
    struct arena *arena;
    const struct xml *root;
    struct description *description;
    struct error *error;
    size_t lookups; /* of the sizes of arrays */
};

/* FMI 2.0 has three elements for a variable and its declared type, and 3.0 two. */
struct declaration {
    const struct xml *variable, *typed, *declared;
};

static bool is(const char *text, const char *word)
{
    return text && strcmp(text, word) == 0;
}

static const struct xml *find_by(const struct xml *list, const char *attribute, const char *value)
{
    const struct xml *each = value ? xml_first(list) : NULL;

    while (each && !is(xml_attribute(each, attribute), value))
        each = each->next;
    return each;
}

static double number_in(const char *text, double absent)
{
    char *end;
    const double number = text ? strtod(text, &end) : NAN;

    if (text && end == text)
        return strncmp(text, "true", 4) == 0 ? 1 : absent;
    return isnan(number) ? absent : number;
}

static const char *stated(const struct declaration *declaration, const char *name)
{
    const char *own = xml_attribute(declaration->typed, name);

    return own ? own : xml_attribute(declaration->declared, name);
}

static struct fmu_unit unit_of(const struct reader *reader, const struct declaration *declaration)
{
    static const char *const bases[FMU_BASES] = {"kg", "m", "s", "A", "K", "mol", "cd", "rad"};
    const char *name = stated(declaration, "unit");
    const struct xml *base =
        xml_child(find_by(xml_child(reader->root, "UnitDefinitions"), "name", name), "BaseUnit");
    struct fmu_unit unit = {.name = name && *name ? arena_text(reader->arena, name) : NULL,
                            .factor = number_in(xml_attribute(base, "factor"), 1),
                            .offset = number_in(xml_attribute(base, "offset"), 0),
                            .relative = number_in(stated(declaration, "relativeQuantity"), 0) != 0};

    unit.has_base = base && isnormal(unit.factor) && isfinite(unit.offset);
    for (enum fmu_base i = 0; i < FMU_BASES; i++)
        unit.powers[i] = (int)clamp(number_in(xml_attribute(base, bases[i]), 0), -99, 99);
    return unit;
}

static enum fmu_role role_of(const struct xml *variable)
{
    const char *causality = xml_attribute(variable, "causality");
    const char *variability = xml_attribute(variable, "variability");

    if (is(causality, "input"))
        return FMU_INPUT;
    if (is(causality, "output"))
        return FMU_OUTPUT;
    if (is(causality, "parameter") && is(variability, "tunable"))
        return FMU_TUNABLE;
    return is(causality, "parameter") || is(causality, "structuralParameter") ? FMU_PARAMETER
                                                                              : FMU_LOCAL;
}

static struct fmu_variable variable_of(const struct reader *reader,
                                       const struct declaration *declaration, enum fmi_type type)
{
    const struct xml *element = declaration->variable;
    const double *limits = type_limits[type];
    struct fmu_variable variable = {
        .role = role_of(element),
        .kind = type <= FMI_FLOAT32  ? FMU_REAL
                : type < FMI_BOOLEAN ? FMU_INTEGER
                                     : FMU_BOOLEAN,
        .has_start = (xml_attribute(declaration->typed, "start") || xml_child(element, "Start")) &&
                     !is(xml_attribute(element, "variability"), "constant") &&
                     !is(xml_attribute(element, "causality"), "structuralParameter"),
        .unit = unit_of(reader, declaration),
        .low = clamp(number_in(stated(declaration, "min"), limits[0]), limits[0], limits[1])};

    variable.high =
        clamp(number_in(stated(declaration, "max"), limits[1]), variable.low, limits[1]);
    if (type == FMI_STRING)
        variable.kind = FMU_TEXT;
    return variable;
}

struct shape {
    size_t rank, sizes[MAX_RANK], count;
};

/* A size is given, or is the start of a structural parameter. */
static bool read_shape(struct reader *reader, const struct xml *variable, struct shape *shape)
{
    const size_t room = MAX_VARIABLES - reader->description->variable_count;

    *shape = (struct shape){.count = 1};
    for (const struct xml *each = variable->first; each; each = each->next) {
        const char *reference = xml_attribute(each, "valueReference");
        double size;

        if (!is(each->name, "Dimension"))
            continue;
        if (shape->rank == MAX_RANK || (reference && ++reader->lookups > MAX_DEFINITIONS))
            return fail_at(reader->error, each->place, "its arrays have too many dimensions");
        size = number_in(
            xml_attribute(reference ? find_by(variable->parent, "valueReference", reference) : each,
                          "start"),
            -1);
        if (size < 0)
            return fail_at(reader->error, each->place, "this dimension has no size");
        shape->sizes[shape->rank++] = (size_t)fmin(size, MAX_VARIABLES + 1);
        shape->count = (size_t)fmin((double)shape->count * floor(fmin(size, MAX_VARIABLES + 1)),
                                    MAX_VARIABLES + 1);
    }
    return shape->count <= room ||
           fail_at(reader->error, variable->place, "it has more than the limit of %d variables",
                   MAX_VARIABLES);
}

/* "A[1,2]", counted from 1 and row by row. */
static const char *element_name(struct arena *arena, const char *name, const struct shape *shape,
                                size_t index)
{
    struct buffer text = {0};
    size_t stride = shape->count;

    buffer_add_text(&text, name);
    for (size_t i = 0; i < shape->rank; i++) {
        stride /= shape->sizes[i];
        buffer_printf(&text, "%c%zu%s", i == 0 ? '[' : ',', index / stride % shape->sizes[i] + 1,
                      i + 1 == shape->rank ? "]" : "");
    }
    name = arena_text(arena, buffer_text(&text));
    buffer_release(&text);
    return name;
}

/* An array's start lists its elements, or has one value for all. */
static void add_elements(const struct reader *reader, const struct declaration *declaration,
                         enum fmi_type type, const struct shape *shape)
{
    struct description *description = reader->description;
    struct fmu_variable variable = variable_of(reader, declaration, type);
    const char *start = xml_attribute(declaration->typed, "start");

    for (size_t i = 0; i < shape->count; i++) {
        if (start && *(start += strspn(start, " "))) {
            variable.value = number_in(start, 0);
            start += strcspn(start, " ");
        }
        variable.name =
            element_name(reader->arena, xml_attribute(declaration->variable, "name"), shape, i);
        description->variables = arena_grow(reader->arena, description->variables,
                                            description->variable_count, sizeof(variable));
        description->variables[description->variable_count++] = variable;
    }
}

/* Those of FMI 3.0; in 2.0 each is a variable of its own. The elements are the last ones added. */
static bool add_aliases(const struct reader *reader, const struct xml *variable,
                        const struct shape *shape)
{
    struct description *description = reader->description;

    for (const struct xml *each = variable->first; each; each = each->next) {
        const char *name = xml_attribute(each, "name");

        if (!is(each->name, "Alias"))
            continue;
        if (!name || strlen(name) > MAX_NAME)
            return fail_at(reader->error, each->place, "an alias needs a name of up to %d bytes",
                           MAX_NAME);
        if (description->alias_count + shape->count > MAX_VARIABLES)
            return fail_at(reader->error, each->place, "it has more than the limit of %d aliases",
                           MAX_VARIABLES);
        for (size_t i = 0; i < shape->count; i++) {
            description->aliases = arena_grow(reader->arena, description->aliases,
                                              description->alias_count, sizeof(struct fmu_alias));
            description->aliases[description->alias_count++] =
                (struct fmu_alias){element_name(reader->arena, name, shape, i),
                                   description->variable_count - shape->count + i};
        }
    }
    return true;
}

/* FMI_TYPES for what cannot be a signal: clocks, what they clock, binaries, and time itself. */
static enum fmi_type type_of(const struct reader *reader, const struct declaration *declaration)
{
    const bool old = reader->description->version == 2;
    enum fmi_type type = 0;

    if (!declaration->typed || xml_attribute(declaration->variable, "clocks") ||
        is(xml_attribute(declaration->variable, "causality"), "independent"))
        return FMI_TYPES;
    if (is(declaration->typed->name, "Enumeration"))
        return old ? FMI_INT32 : FMI_INT64;
    while (type < FMI_TYPES &&
           !is((old ? fmi2_type_names : fmi3_type_names)[type], declaration->typed->name))
        type++;
    return type;
}

static struct declaration declaration_of(const struct reader *reader, const struct xml *variable)
{
    const bool old = reader->description->version == 2;
    const struct xml *typed = old ? variable->first : variable;
    const struct xml *declared = find_by(xml_child(reader->root, "TypeDefinitions"), "name",
                                         xml_attribute(typed, "declaredType"));

    return (struct declaration){variable, typed, old ? xml_first(declared) : declared};
}

static bool add_variable(struct reader *reader, const struct xml *variable)
{
    struct description *description = reader->description;
    const struct declaration declaration = declaration_of(reader, variable);
    const char *name = xml_attribute(variable, "name");
    const char *variability = xml_attribute(variable, "variability");
    const double reference = number_in(xml_attribute(variable, "valueReference"), -1);
    struct fmi_value value = {.type = type_of(reader, &declaration),
                              .first = description->variable_count};
    struct shape shape;

    if (!name || strlen(name) > MAX_NAME || reference < 0 || reference > UINT32_MAX)
        return fail_at(reader->error, variable->place,
                       "a variable needs a valueReference, and a name of up to %d bytes", MAX_NAME);
    if (!read_shape(reader, variable, &shape))
        return false;
    if (value.type == FMI_TYPES || shape.count == 0 || (value.type == FMI_STRING && shape.rank > 0))
        return true;
    value.reference = (uint32_t)reference;
    value.count = shape.count;
    value.varies = role_of(variable) >= FMU_OUTPUT && !is(variability, "constant") &&
                   !is(variability, "fixed");
    description->values =
        arena_grow(reader->arena, description->values, description->value_count, sizeof(value));
    description->values[description->value_count++] = value;
    add_elements(reader, &declaration, value.type, &shape);
    return add_aliases(reader, variable, &shape);
}

static bool is_identifier(const char *text)
{
    const char *c = text;

    while (c && (isalnum((unsigned char)*c) || *c == '_' || *c == '-' || (*c == '.' && c > text)))
        c++;
    return c > text && *c == '\0';
}

/* Only one that cannot vary its step gets the one that it names. */
static uint64_t step_of(const struct xml *root, const struct xml *interface)
{
    const double ms =
        1000 * number_in(xml_attribute(xml_child(root, "DefaultExperiment"), "stepSize"), 0);

    if (number_in(xml_attribute(interface, "canHandleVariableCommunicationStepSize"), 0) != 0 ||
        ms < 1 || ms > 60000 || fabs(ms - round(ms)) > 1e-6)
        return 1;
    return (uint64_t)round(ms);
}

static bool read_heading(const struct reader *reader)
{
    struct description *description = reader->description;
    const struct xml *root = reader->root, *interface = xml_child(root, "CoSimulation");
    const char *version = xml_attribute(root, "fmiVersion"), *token;

    if (!is(root->name, "fmiModelDescription") || !version)
        return fail_at(reader->error, root->place, "this is no model description of an FMU");
    if (strncmp(version, "2.", 2) != 0 && strncmp(version, "3.", 2) != 0)
        return fail_at(reader->error, root->place, "it is for FMI %s; export it for 2.0 or 3.0",
                       version);
    if (!interface)
        return fail_at(reader->error, root->place,
                       "it offers no co-simulation; export it for that, not for model exchange");
    if (!is_identifier(xml_attribute(interface, "modelIdentifier")))
        return fail_at(reader->error, interface->place,
                       "its modelIdentifier is missing, or no plain name");
    description->version = (unsigned)(*version - '0');
    description->identifier =
        arena_text(reader->arena, xml_attribute(interface, "modelIdentifier"));
    token = xml_attribute(root, description->version == 2 ? "guid" : "instantiationToken");
    description->token = arena_text(reader->arena, token ? token : "");
    description->step_ms = step_of(root, interface);
    return true;
}

/* They are searched for each variable. */
static bool check_length(const struct xml *list, size_t most, struct error *error)
{
    size_t count = 0;

    for (const struct xml *each = xml_first(list); each; each = each->next)
        if (++count > most)
            return fail_at(error, list->place, "%s has more than the limit of %zu entries",
                           list->name, most);
    return true;
}

bool description_read(struct arena *arena, const struct xml *root, struct description *description,
                      struct error *error)
{
    struct reader reader = {arena, root, description, error, 0};
    const struct xml *variables = xml_child(root, "ModelVariables");

    *description = (struct description){0};
    if (!read_heading(&reader) || !check_length(root, 64, error) ||
        !check_length(variables, MAX_VARIABLES, error) ||
        !check_length(xml_child(root, "UnitDefinitions"), MAX_DEFINITIONS, error) ||
        !check_length(xml_child(root, "TypeDefinitions"), MAX_DEFINITIONS, error))
        return false;
    for (const struct xml *each = xml_first(variables); each; each = each->next)
        if (!add_variable(&reader, each))
            return false;
    return true;
}
