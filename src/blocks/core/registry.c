/* Every kind of block that a device file can name. */
#include "block.h"

extern const struct block_type alias_block, binary_function_block, constants_block, drive_block,
    encoder_block, fault_indicator_block, inclinometer_block, input_block, io_analog_input_block,
    io_analog_output_block, io_digital_input_block, io_digital_output_block, limits_block,
    load_fault_block, logic_block, lookup_table_block, math_block, monitor_block, output_block,
    pid_block, process_value_block, profile_output_block, received_block, reload_block,
    sampled_input_block, signal_output_block, switch_output_block;

const struct block_type *const block_types[] = {
    &alias_block,
    &binary_function_block,
    &constants_block,
    &drive_block,
    &encoder_block,
    &fault_indicator_block,
    &inclinometer_block,
    &input_block,
    &io_analog_input_block,
    &io_analog_output_block,
    &io_digital_input_block,
    &io_digital_output_block,
    &limits_block,
    &load_fault_block,
    &logic_block,
    &lookup_table_block,
    &math_block,
    &monitor_block,
    &output_block,
    &pid_block,
    &process_value_block,
    &profile_output_block,
    &received_block,
    &reload_block,
    &sampled_input_block,
    &signal_output_block,
    &switch_output_block,
};

const size_t block_type_count = COUNT_OF(block_types);
