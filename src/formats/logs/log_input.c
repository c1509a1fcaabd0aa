#include "log_input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { PIECE_SIZE = 1 << 16 };

static size_t read_gzipped(struct log_input *input, char *piece)
{
    const int size = gzread(input->gzip, piece, PIECE_SIZE);
    int cause = Z_OK;

    if (size > 0)
        return (size_t)size;
    gzerror(input->gzip, &cause);
    input->cut_short = cause == Z_BUF_ERROR;
    if (cause != Z_OK && !input->cut_short)
        input->failure = cause == Z_ERRNO ? strerror(errno) : "its gzip data is damaged";
    return 0;
}

static size_t read_plain(struct log_input *input, char *piece)
{
    ssize_t size;

    if (input->is_pipe && input->before_waiting)
        input->before_waiting(input->context);
    size = TEMP_FAILURE_RETRY(read(input->fd, piece, PIECE_SIZE));
    if (size >= 0)
        return (size_t)size;
    input->failure = strerror(errno);
    return 0;
}

static void decode_wide(struct log_input *input)
{
    buffer_drop(&input->wide,
                text_add_wide(input->start, input->wide.data, input->wide.size, &input->bytes));
}

static void read_piece(struct log_input *input)
{
    char piece[PIECE_SIZE];
    const size_t size = input->gzip ? read_gzipped(input, piece) : read_plain(input, piece);

    input->ended = size == 0;
    input->passed += input->at;
    buffer_drop(&input->bytes, input->at);
    input->at = 0;
    buffer_add(input->is_wide ? &input->wide : &input->bytes, piece, size);
    if (input->is_wide)
        decode_wide(input);
}

bool log_input_need(struct log_input *input, size_t size)
{
    while (log_input_left(input) < size && !input->ended)
        read_piece(input);
    return log_input_left(input) >= size;
}

static void notice_wide_text(struct log_input *input)
{
    if (!log_input_need(input, TEXT_START_SIZE) ||
        !text_is_wide(input->bytes.data, TEXT_START_SIZE))
        return;
    input->is_wide = true;
    memcpy(input->start, input->bytes.data, TEXT_START_SIZE);
    buffer_add(&input->wide, input->bytes.data, input->bytes.size);
    buffer_clear(&input->bytes);
    decode_wide(input);
}

bool log_input_open(struct log_input *input, const char *path, struct error *error)
{
    char magic[2] = "";

    input->fd = open64(path, O_RDONLY | O_CLOEXEC);
    if (input->fd < 0) {
        input->failure = strerror(errno);
    } else {
        input->is_pipe = pread(input->fd, magic, sizeof(magic), 0) < 0;
        if (memcmp(magic, "\x1F\x8B", sizeof(magic)) == 0)
            input->gzip = gzdopen(input->fd, "rb");
        notice_wide_text(input);
    }
    return !input->failure ||
           fail_at(error, (struct place){.file = path}, "cannot read it: %s", input->failure);
}

void log_input_close(struct log_input *input)
{
    if (input->gzip)
        gzclose(input->gzip);
    else if (input->fd >= 0)
        close(input->fd);
    buffer_release(&input->bytes);
    buffer_release(&input->wide);
}
