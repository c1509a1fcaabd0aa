#include "log_row.h"

#include <string.h>

#include "cohil/base/buffer_inline.h"
#include "cohil/base/digits.h"
#include "cohil/base/quote.h"

/* The columns of `cohil ctl trace`. */
enum { TIME_WIDTH = 9, FRAME_WIDTH = 20 };

void log_row_text(const struct log_row *row, struct buffer *out)
{
    static const char blanks[FRAME_WIDTH + 2] = "                      ";
    const struct frame_text frame = frame_format(&row->frame);
    const size_t length = strlen(frame.text);

    digits_add_fixed(out, (row->time_us + (row->time_us < 0 ? -500 : 500)) / 1000, 3, TIME_WIDTH);
    buffer_put_char(out, ' ');
    quote_for_terminal(out, row->bus);
    buffer_put_char(out, ' ');
    buffer_put(out, frame.text, length);
    buffer_put(out, blanks, length < FRAME_WIDTH ? sizeof(blanks) - length : 2);
    quote_for_terminal(out, row->words);
    buffer_put_char(out, '\n');
}

/* Whole numbers keep all their digits. What is no finite number adds `none`. */
static void add_number(const struct decoded_value *value, bool raw, const char *none,
                       struct buffer *out)
{
    struct decoded_value plain = *value;
    double number;

    if (raw)
        plain.scale.factor = 1;
    if (plain.scale.factor == 1 && od_types[value->type].class != OD_REAL) {
        decode_number(value, out);
        return;
    }
    number = decoded_number(&plain);
    if (isfinite(number))
        digits_add_real(out, number);
    else
        buffer_put_text(out, none);
}

static void add_json_value(const struct decoded_value *value, struct buffer *out)
{
    buffer_put_text(out, "{\"object\":\"");
    decode_address(value->address, out);
    buffer_put_char(out, '"');
    if (value->name) {
        buffer_put_text(out, ",\"name\":");
        quote_for_json(out, value->name);
    }
    buffer_put_text(out, ",\"raw\":");
    add_number(value, true, "null", out);
    buffer_put_text(out, ",\"value\":");
    add_number(value, false, "null", out);
    if (*value->scale.unit != '\0') {
        buffer_put_text(out, ",\"unit\":");
        quote_for_json(out, value->scale.unit);
    }
    buffer_put_char(out, '}');
}

/* With the members of the control protocol's `trace`, and some more. */
void log_row_json(const struct log_row *row, struct buffer *out)
{
    const struct log_reading *reading = &row->reading;

    buffer_put_text(out, "{\"t_ms\":");
    digits_add_fixed(out, row->time_us, 3, 0);
    buffer_put_text(out, ",\"bus\":");
    quote_for_json(out, row->bus);
    buffer_put_text(out, ",\"frame\":\"");
    buffer_put_text(out, frame_format(&row->frame).text);
    buffer_put_text(out, "\",\"service\":\"");
    buffer_put_text(out, service_names[reading->service]);
    buffer_put_char(out, '"');
    if (reading->name) {
        buffer_put_text(out, ",\"node\":");
        quote_for_json(out, reading->name);
        buffer_put_text(out, ",\"id\":");
        digits_add_unsigned(out, reading->id);
    }
    buffer_put_text(out, reading->is_broadcast ? ",\"broadcast\":true,\"text\":" : ",\"text\":");
    quote_for_json(out, row->words);
    for (size_t i = 0; i < reading->value_count; i++) {
        if (i == 0)
            buffer_put_text(out, ",\"values\":");
        buffer_put_char(out, i == 0 ? '[' : ',');
        add_json_value(&reading->values[i], out);
    }
    buffer_put_text(out, reading->value_count > 0 ? "]}\n" : "}\n");
}

static void add_cell(const char *text, struct buffer *out)
{
    buffer_put_char(out, ',');
    quote_for_csv(out, text ? text : "");
}

void log_row_csv(const struct log_row *row, struct buffer *out)
{
    digits_add_fixed(out, row->time_us, 6, 0);
    add_cell(row->bus, out);
    add_cell(frame_format(&row->frame).text, out);
    add_cell(service_names[row->reading.service], out);
    add_cell(row->reading.name, out);
    add_cell(row->words, out);
    buffer_put_char(out, '\n');
}

void log_row_values(const struct log_row *row, struct buffer *out)
{
    for (size_t i = 0; i < row->reading.value_count; i++) {
        const struct decoded_value *value = &row->reading.values[i];

        digits_add_fixed(out, row->time_us, 6, 0);
        add_cell(row->bus, out);
        add_cell(row->reading.name, out);
        /* With its node in front, or a spreadsheet would take 7100.10 for a number. */
        buffer_put_char(out, ',');
        digits_add_unsigned(out, row->reading.id);
        buffer_put_char(out, '.');
        decode_address((struct od_address){value->address.index, value->address.sub, true}, out);
        add_cell(value->name, out);
        buffer_put_char(out, ',');
        add_number(value, false, "", out);
        add_cell(value->scale.unit, out);
        buffer_put_char(out, ',');
        add_number(value, true, "", out);
        buffer_put_char(out, '\n');
    }
}
