/* The Makefile gathers block_type.list from the files that define a block. */
#include "block.h"

#define ITEM(name) extern const struct block_type name;
#include "block_type.list"
#undef ITEM

#define ITEM(name) &(name),
const struct block_type *const block_types[] = {
#include "block_type.list"
};
#undef ITEM

const size_t block_type_count = COUNT_OF(block_types);
