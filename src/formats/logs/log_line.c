#include "log_line.h"

#include <ctype.h>
#include <string.h>

#include "cohil/base/number.h"

/* The length of a colour code, a no-break space or a byte-order mark, or 0. */
static size_t litter_at(const char *at, const char *start)
{
    if (at[0] == '\033' && at[1] == '[') {
        const size_t length = 2 + strspn(at + 2, "0123456789;?");

        return length + (at[length] != '\0');
    }
    if (strncmp(at, "\xC2\xA0", 2) == 0)
        return 2;
    if (strncmp(at, "\xEF\xBB\xBF", 3) == 0)
        return 3;
    return *at == '\xA0' && (at == start || isascii(at[-1]));
}

/* What terminals, web pages and editors leave in a pasted log. */
static void blank_out_litter(char *line)
{
    for (char *at = strpbrk(line, "\033\xA0\xBF") ? line : ""; *at != '\0'; at++)
        memset(at, ' ', litter_at(at, line));
}

/* LF, CR, CRLF and CRCRLF each end one line. 0 if the next piece must tell. */
static size_t size_of_line_end(const struct log_input *input, size_t length)
{
    const char *end = log_input_next(input) + length;
    const size_t left = log_input_left(input) - length;
    size_t returns = 0;

    while (end[returns] == '\r' && returns < 3)
        returns++;
    if (returns == left && !input->ended)
        return 0;
    return end[returns] == '\n' ? returns + 1 : left > 0;
}

bool log_line_next(struct log_input *input, struct log_line *line)
{
    size_t length = 0, end_size;

    for (;;) {
        length += strcspn(log_input_next(input) + length, "\r\n");
        end_size = size_of_line_end(input, length);
        if (end_size > 0 || input->ended || length > LOG_MAX_LINE)
            break;
        log_input_need(input, log_input_left(input) + 1);
    }
    line->start = line->rest = log_input_next(input);
    /* A logger that loses power leaves zeros, which end no line. */
    line->place.line += !line->unfinished;
    line->place.column = 0;
    line->unfinished = line->start[length] == '\0';
    line->too_long = length > LOG_MAX_LINE;
    line->start[length] = '\0';
    input->at += length + end_size;
    blank_out_litter(line->start);
    return length + end_size > 0 && !line->too_long;
}

const char *log_peek(struct log_line *line)
{
    char *at = line->rest;

    while (*at != '\0' && (unsigned char)*at <= ' ')
        at++;
    line->place.column = (unsigned)(at - line->start) + 1;
    return line->rest = at;
}

const char *log_word(struct log_line *line)
{
    const char *word = log_peek(line);
    char *end = line->rest;

    while ((unsigned char)*end > ' ')
        end++;
    line->rest = end + (*end != '\0');
    *end = '\0';
    return word;
}

bool log_starts_with(const char *text, const char *words)
{
    return strncasecmp(text, words, strlen(words)) == 0;
}

const char *log_fixed_point(const char *text, unsigned decimals, uint64_t *value)
{
    uint64_t sum = 0;
    bool in_fraction = false;

    if (number_digit(*text) > 9)
        return NULL;
    for (;; text++) {
        if (!in_fraction && (*text == '.' || *text == ','))
            in_fraction = true;
        else if (number_digit(*text) > 9 || sum >= LOG_MAX_TIME)
            break;
        else if (!in_fraction || decimals > 0) {
            sum = sum * 10 + number_digit(*text);
            decimals -= in_fraction;
        }
    }
    for (; decimals > 0 && sum < LOG_MAX_TIME; decimals--)
        sum *= 10;
    *value = sum;
    return sum < LOG_MAX_TIME ? text : NULL;
}

bool log_number(const char *word, unsigned base, uint32_t *value)
{
    const char *at = word;
    uint64_t sum = 0;

    for (; number_digit(*at) < base && sum <= UINT32_MAX; at++)
        sum = sum * base + number_digit(*at);
    *value = (uint32_t)sum;
    return at > word && *at == '\0' && sum <= UINT32_MAX;
}

bool log_expected(const struct log_line *line, const char *what, const char *word,
                  struct error *error)
{
    if (*word == '\0')
        return fail_at(error, line->place, "expected %s, but the line ends", what);
    return fail_at(error, line->place, "expected %s, not '%.40s'", what, word);
}

/* Takes the usual " 4F" bytes, far quicker than word by word. Returns how many. */
static size_t take_hex_pairs(struct log_line *line, struct frame *frame)
{
    size_t count = 0;
    char *at;

    log_peek(line);
    for (at = line->rest; count < frame->size; count++) {
        const unsigned high = number_digit(at[0]), low = high < 16 ? number_digit(at[1]) : 16;

        if (low == 16 || (at[2] != ' ' && at[2] != '\0'))
            break;
        frame->data[count] = (uint8_t)(high << 4 | low);
        at += 2 + (at[2] == ' ');
    }
    line->rest = at;
    return count;
}

bool log_read_bytes(struct log_line *line, unsigned base, struct frame *frame, struct error *error)
{
    for (size_t i = base == 16 ? take_hex_pairs(line, frame) : 0; i < frame->size; i++) {
        const char *word = log_word(line);
        uint32_t byte;

        /* Of a line that was cut within its last byte, one digit is left. */
        if (!log_number(word, base, &byte) || byte > UINT8_MAX ||
            (base == 16 && word[1] == '\0' && line->unfinished && *line->rest == '\0'))
            return log_expected(line, "a data byte", word, error);
        frame->data[i] = (uint8_t)byte;
    }
    return true;
}
