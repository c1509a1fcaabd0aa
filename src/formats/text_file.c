#include "cohil/formats/text_file.h"

#include <errno.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/utf8.h"
#include "cohil/formats/kept_files.h"
#include "cohil/formats/long_job.h"

enum { DOS_END_OF_FILE = 0x1A };

struct encoded {
    const uint8_t *bytes;
    size_t size;
    size_t width; /* of a code unit: 1, 2 or 4 */
    bool big_endian;
};

/* By the byte-order mark, or else by the zeros round a first character that is ASCII. */
static struct encoded detect_encoding(const uint8_t *bytes, size_t size)
{
    struct encoded in = {bytes, size, 1, false};

    if (size >= 4 && (bytes[0] | bytes[1]) == 0 && bytes[3] != 0)
        in = (struct encoded){bytes, size, 4, true};
    else if (size >= 4 && bytes[0] != 0 && (bytes[2] | bytes[3]) == 0 &&
             (bytes[1] == 0 || bytes[1] == 0xFE))
        in.width = 4;
    else if (size >= 2 && (bytes[0] == 0 || (bytes[0] == 0xFE && bytes[1] == 0xFF)))
        in = (struct encoded){bytes, size, 2, true};
    else if (size >= 2 && (bytes[1] == 0 || (bytes[0] == 0xFF && bytes[1] == 0xFE)))
        in.width = 2;
    return in;
}

static uint32_t from_windows_1252(uint8_t byte)
{
    /* 80h to 9Fh; the rest is as in Unicode. */
    static const uint16_t special[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

    return byte >= 0x80 && byte < 0xA0 ? special[byte - 0x80] : byte;
}

/* Byte by byte, because a file that two editors have saved may hold both encodings. */
static void take_narrow(struct encoded *in, uint32_t *code)
{
    size_t length = utf8_take(in->bytes, in->size, code);

    if (length == 0) {
        *code = from_windows_1252(in->bytes[0]);
        length = 1;
    }
    in->bytes += length;
    in->size -= length;
}

static bool take_unit(struct encoded *in, uint32_t *unit)
{
    if (in->size < in->width)
        return false;
    *unit = 0;
    for (size_t i = 0; i < in->width; i++)
        *unit = *unit << 8 | in->bytes[in->big_endian ? i : in->width - 1 - i];
    in->bytes += in->width;
    in->size -= in->width;
    return true;
}

static bool take_wide(struct encoded *in, uint32_t *code)
{
    uint32_t low;

    if (!take_unit(in, code))
        return false;
    if (!unicode_is_surrogate(*code))
        return *code <= UNICODE_LAST;
    if (*code >= 0xDC00 || !take_unit(in, &low) || low < 0xDC00 || low > 0xDFFF)
        return false;
    *code = 0x10000 + ((*code - 0xD800) << 10) + (low - 0xDC00);
    return true;
}

/* Old tools end a file with Ctrl-Z, or pad it with zeros. */
static bool only_padding_left(const struct encoded *in)
{
    for (size_t i = 0; i < in->size; i++) {
        if (in->bytes[i] != 0 && !strchr("\x1A\r\n", in->bytes[i]))
            return false;
    }
    return true;
}

struct lines {
    struct buffer *text;
    struct place place;
    unsigned returns; /* carriage returns not yet written */
};

static void end_lines(struct lines *lines, unsigned count)
{
    for (; count > 0; count--) {
        buffer_add_char(lines->text, '\n');
        lines->place.line++;
        lines->place.column = 1;
    }
    lines->returns = 0;
}

/* LF, CR, CRLF and the CRCRLF of a file converted twice each end one line. */
static void add_character(struct lines *lines, uint32_t code)
{
    if (code == '\r') {
        lines->returns++;
        return;
    }
    end_lines(lines, code == '\n' ? 1 : lines->returns);
    if (code == '\n' || (code == UNICODE_BYTE_ORDER_MARK && lines->place.column == 1))
        return;
    utf8_add(lines->text, code);
    lines->place.column++;
}

bool text_decode(const char *name, const void *bytes, size_t size, struct buffer *text,
                 struct error *error)
{
    struct encoded in = detect_encoding(bytes, size);
    struct lines lines = {text, {name, 1, 1}, 0};

    buffer_add_text(text, "");
    while (in.size > 0) {
        uint32_t code;

        long_job_progress();
        if (in.width == 1)
            take_narrow(&in, &code);
        else if (!take_wide(&in, &code))
            return fail_at(error, lines.place, "this is not text, or its UTF-%zu is cut or damaged",
                           8 * in.width);
        if (code == 0 || code == DOS_END_OF_FILE) {
            if (only_padding_left(&in) && (code != 0 || text->size > 0))
                break;
            return fail_at(error, lines.place, "this is not a text file: it holds the byte %02Xh",
                           code);
        }
        add_character(&lines, code);
    }
    end_lines(&lines, lines.returns);
    return true;
}

bool text_is_wide(const void *start, size_t size)
{
    return detect_encoding(start, size).width > 1;
}

size_t text_add_wide(const uint8_t start[TEXT_START_SIZE], const void *bytes, size_t size,
                     struct buffer *text)
{
    struct encoded in = detect_encoding(start, TEXT_START_SIZE);

    in.bytes = bytes;
    in.size = size;
    while (in.size >= in.width) {
        const size_t left = in.size;
        uint32_t code;

        if (take_wide(&in, &code))
            utf8_add(text, code);
        else if (left < sizeof(code))
            return size - left; /* half of a surrogate pair */
        else
            utf8_add(text, UNICODE_REPLACEMENT);
    }
    return size - in.size;
}

bool text_file_read(const char *path, size_t max_size, struct buffer *text, struct error *error)
{
    const struct place place = {.file = path};
    struct buffer bytes = {0};
    const int cause = kept_file_read(path, max_size, &bytes);
    bool done = false;

    if (cause != 0)
        error_set(error, place, "cannot read it: %s",
                  cause == ESPIPE ? "a running bench cannot wait for a pipe or a device"
                                  : strerror(cause));
    else if (bytes.size > max_size)
        error_set(error, place, "the file is larger than the limit of %g MiB",
                  (double)max_size / (1 << 20));
    else
        done = text_decode(path, bytes.data, bytes.size, text, error);
    buffer_release(&bytes);
    return done;
}

const char *path_beside(struct arena *arena, const char *file, const char *path)
{
    const char *slash = file ? strrchr(file, '/') : NULL;

    if (!slash || path[0] == '/')
        return arena_text(arena, path);
    return arena_printf(arena, "%.*s/%s", (int)(slash - file), file, path);
}

bool path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');

    return dot && name_equal(dot, extension);
}
