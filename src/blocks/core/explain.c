#include "explain.h"

void explain_fault_value(const struct block_host *host, struct buffer *text)
{
    buffer_add_text(text, "at its fault value, because of: ");
    for (unsigned i = 0; i < host->status->errors; i++) {
        const struct active_error error = canopen_active_error(host->canopen, i);

        buffer_printf(text, "%s%s", i > 0 ? ", " : "",
                      error.kind->text ? error.kind->text : error.kind->name);
        if (error.channel != 0)
            buffer_printf(text, " (channel %u)", error.channel);
    }
}

void explain_wiring(const struct pin *pin, struct buffer *text)
{
    static const char *const phrases[] = {
        [WIRING_INTACT] = "",
        [WIRING_OPEN] = "; its wire is open",
        [WIRING_SHORT_TO_GROUND] = "; its wire is shorted to ground",
        [WIRING_SHORT_TO_SUPPLY] = "; its wire is shorted to the supply",
    };

    buffer_add_text(text, phrases[pin->wiring]);
}
