/* Signals' values as the control protocol gives them. */
#pragma once

#include "cohil/daemon/json.h"
#include "cohil/sim/signal.h"

enum { OBJECT_SHORT_BYTES = 256 };

/* False for a state, a string and a 64-bit object, which travel as text. */
bool signal_is_number(const struct signal *signal);
/* A number as the signal would give it; what JSON cannot hold becomes "inf", "-inf" or "nan". */
cJSON *signal_number_json(const struct signal *signal, double number);
/* The same for any value of an object. */
cJSON *object_json(enum od_type type, struct od_value value);
/* Or null, if it has more than OBJECT_SHORT_BYTES. */
cJSON *object_short_json(enum od_type type, struct od_value value);
/* Adds `value` and `unit`. */
void signal_add_json(const struct signal *signal, cJSON *object);
/* The same, with the value as object_short_json() gives it. */
void signal_add_short_json(const struct signal *signal, cJSON *object);

/* Adds `label` for a value that the device has a word for, and `hex` for one that is bits. */
void object_add_meaning(cJSON *object, const struct od_entry *entry, struct od_value value);
/* The same for a signal's present value. */
void signal_add_meaning(const struct signal *signal, cJSON *object);

/* An object with `signal`, and `path` if that is one of the bench's names. */
cJSON *signal_row(const struct signal *signal);
/* Adds those that apply of `forced`, `source`, `from` and `range`. */
void signal_add_wiring(const struct signal *signal, cJSON *object);
