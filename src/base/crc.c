/* Both go a byte at a time, since a program image of 1 MiB is summed between two ticks. */
#include "cohil/base/crc.h"

uint16_t crc16_of(const void *data, size_t size)
{
    const uint8_t *bytes = data;
    uint16_t crc = 0;

    for (size_t i = 0; i < size; i++) {
        unsigned quotient = (unsigned)(crc >> 8 ^ bytes[i]);

        quotient ^= quotient >> 4;
        crc = (uint16_t)((unsigned)crc << 8 ^ quotient << 12 ^ quotient << 5 ^ quotient);
    }
    return crc;
}

uint32_t crc32_of(const void *data, size_t size)
{
    const uint8_t *bytes = data;
    uint32_t remainders[UINT8_MAX + 1], crc = UINT32_MAX;

    for (uint32_t byte = 0; byte <= UINT8_MAX; byte++) {
        remainders[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            remainders[byte] = remainders[byte] >> 1 ^ (remainders[byte] & 1 ? 0xEDB88320 : 0);
    }
    for (size_t i = 0; i < size; i++)
        crc = crc >> 8 ^ remainders[(crc ^ bytes[i]) & UINT8_MAX];
    return ~crc;
}
