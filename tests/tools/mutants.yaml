# What tests/tools/mutate knows.

# Faults that once passed every test; `make mutate ONLY=breaks` makes them again. `from` is replaced
# in the last line that has it.
breaks:
  - why: an inhibit time is rounded down
    file: src/canopen/pdo/tpdo.c
    from: timer_inhibit(canopen, &tpdo->inhibit, tpdo->pdo.objects->inhibit)
    to: timer_set(canopen, &tpdo->inhibit, stack_value(canopen, tpdo->pdo.objects->inhibit) / 10)
  - why: a PID loop does not pass on its feedback's error
    file: src/blocks/logic/pid.c
    from: " || loop->feedback->error"
    to: ""
  - why: a toggled guarding answer is taken for a heartbeat
    file: src/canopen/heartbeat.c
    from: " && !(frame->data[0] & GUARD_TOGGLE)"
    to: ""
  - why: waiting EMCYs outlast Stopped
    file: src/canopen/emcy.c
    from: "canopen->status.state == NMT_STOPPED || "
    to: ""
  - why: an SDO transfer outlasts Stopped
    file: src/canopen/sdo/sdo.c
    from: ".entered = entered,"
    to: ""
  - why: the waiting frames of a node that has left the bus go out
    file: src/sim/bus/bus.c
    from: "!wire->carried.node || node_is_connected(wire->carried.node)"
    to: "true"
  - why: the blocks are refreshed once
    file: src/blocks/core/blocks.c
    from: refresh_each(blocks);
    to: ""

# Mutants that change nothing a test could see without a sanitizer.
equivalent:
  - why: it writes past an array, which the sanitizers of `make test` report
    file: src/blocks/cia402/drive.c
    from: for (unsigned i = 0; i < DRIVE_LIVE_ROLES; i++) {
    to: for (unsigned i = 0; i <= DRIVE_LIVE_ROLES; i++) {
  - why: it reads past an array, which they report too
    file: src/blocks/rules/reload_block.c
    from: ": object->array->entries[object->array->count - 1].sub;"
    to: ": object->array->entries[object->array->count + 1].sub;"
  - why: it leaves a text uninitialised, so the result depends on what the stack held
    file: src/canopen/sdo/sdo_access.c
    from: why.text[0] = '\0';
    to: ;
