/* XML as an FMU's model description. */
#include "formats/fmu/fmu_description.h"
#include "fuzz.h"
#include "plant/fmu/fmu_unit.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct buffer bytes = {0};
    struct description description;
    struct error error;
    const struct xml *root;

    buffer_add(&bytes, data, size);
    root = xml_read(&arena, "modelDescription.xml", &bytes, &error);
    if (root && description_read(&arena, root, &description, &error)) {
        for (size_t i = 0; i < description.variable_count; i++) {
            const struct fmu_variable *variable = &description.variables[i];

            FUZZ_REQUIRE(variable->low <= variable->high);
            FUZZ_REQUIRE(isnormal(conversion_for(&variable->unit).scale));
        }
    }
    buffer_release(&bytes);
    arena_release(&arena);
    return 0;
}
