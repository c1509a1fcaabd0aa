/* Checksums. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* That of SDO block transfers: x^16 + x^12 + x^5 + 1, from 0. */
uint16_t crc16_of(const void *data, size_t size);
/* That of zip files and Ethernet. */
uint32_t crc32_of(const void *data, size_t size);
