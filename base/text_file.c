#include "base/text_file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/text.h"

enum {
    /* The euro sign is one byte in Windows-1252 and three in UTF-8. */
    MAX_BYTES_PER_INPUT_BYTE = 3,
    END_OF_FILE_MARK = 0x1A,
    WINDOWS_NO_BREAK_SPACE = 0xA0,
    NON_WESTERN_RUN = 3,
};

typedef struct {
    char *data; /* A terminator follows the `size` bytes. */
    size_t size;
} Bytes;

typedef struct {
    const char *encoding;
    const char *mark;
    size_t length;
} ByteOrderMark;

/* UTF-32LE must come before UTF-16LE, because its mark begins with the mark of UTF-16LE. */
static const ByteOrderMark byte_order_marks[] = {
    {"UTF-32LE", "\xFF\xFE\0\0", 4}, {"UTF-32BE", "\0\0\xFE\xFF", 4}, {"UTF-16LE", "\xFF\xFE", 2},
    {"UTF-16BE", "\xFE\xFF", 2},     {"UTF-8", "\xEF\xBB\xBF", 3},
};

/* Reads until the end of the file, and not just the size that fstat() gives, so that a pipe works
 * too. */
static bool read_all(int file, size_t max_mebibytes, Bytes *bytes, Error *error)
{
    const size_t limit = max_mebibytes * MEBIBYTE;
    struct stat status;
    bool is_too_large = fstat(file, &status) == 0 && (size_t)status.st_size > limit;
    size_t capacity = 0;
    while (!is_too_large) {
        char *grown = memory_grow(bytes->data, &capacity, bytes->size + 1, 1);
        if (grown == NULL) {
            return FAIL(error, OUT_OF_MEMORY);
        }
        bytes->data = grown;
        const ssize_t count = read(file, bytes->data + bytes->size, capacity - bytes->size - 1);
        if (count < 0) {
            return FAIL(error, "cannot read it: %s", strerror(errno));
        }
        if (count == 0) {
            bytes->data[bytes->size] = '\0';
            return true;
        }
        bytes->size += (size_t)count;
        is_too_large = bytes->size > limit;
    }
    return FAIL(error, "larger than the limit of %zu MiB", max_mebibytes);
}

static const char *detect_encoding(const Bytes *bytes)
{
    for (size_t i = 0; i < COUNT_OF(byte_order_marks); i++) {
        const ByteOrderMark *mark = &byte_order_marks[i];
        if (bytes->size >= mark->length && memcmp(bytes->data, mark->mark, mark->length) == 0) {
            return mark->encoding;
        }
    }
    /* Our files all begin with an ASCII character, so in UTF-16 without a byte-order mark one of
     * the first two bytes is zero. */
    if (bytes->size >= 2 && (bytes->data[0] == '\0') != (bytes->data[1] == '\0')) {
        return bytes->data[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
    }
    /* UTF-8 with one invalid byte is still taken as UTF-8, and gives an error. Reading it as
     * Windows-1252 would corrupt all its accented letters. */
    const bool is_utf8 = text_is_utf8(bytes->data) || text_has_multibyte_utf8(bytes->data);
    return is_utf8 ? "UTF-8" : "WINDOWS-1252";
}

/* Western European words have only occasional accented letters. Several non-ASCII bytes in a row
 * suggest the code page of another script. */
static bool looks_non_western(const Bytes *bytes)
{
    size_t run = 0;
    for (size_t i = 0; i < bytes->size && run < NON_WESTERN_RUN; i++) {
        const unsigned char byte = (unsigned char)bytes->data[i];
        run = byte >= 0x80 && byte != WINDOWS_NO_BREAK_SPACE ? run + 1 : 0;
    }
    return run == NON_WESTERN_RUN;
}

/* Converts the bytes to UTF-8. The result is validated too, because iconv() accepts UTF-8 sequences
 * that lie beyond the last Unicode code point. */
static char *decode(const Bytes *bytes, const char *file_path, Error *error)
{
    const char *encoding = detect_encoding(bytes);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((ssize_t)converter == -1) {
        error_set(error, "this system cannot read %s text; save it as UTF-8", encoding);
        return NULL;
    }
    char *input = bytes->data;
    size_t input_left = bytes->size;
    size_t output_left = MAX_BYTES_PER_INPUT_BYTE * bytes->size;
    char *text = calloc(output_left + 1, 1);
    char *output = text;
    if (text == NULL) {
        error_set(error, OUT_OF_MEMORY);
    } else if (iconv(converter, &input, &input_left, &output, &output_left) == (size_t)-1 ||
               text + text_utf8_length(text) != output) {
        error_set(error,
                  "not a text file, or damaged at line %zu; expected UTF-8, UTF-16 or Windows-1252 "
                  "throughout",
                  text_line_at(text, text_utf8_length(text)));
        free(text);
        text = NULL;
    } else if (strcmp(encoding, "WINDOWS-1252") == 0 && looks_non_western(bytes)) {
        log_line(
            "warning: %s is read as Windows-1252; if its names come out wrong, save it as UTF-8",
            file_path);
    }
    iconv_close(converter);
    return text;
}

/* Removes byte-order marks (concatenated files have several) and a DOS end-of-file mark, and turns
 * CRLF and CR into LF. */
static void normalise(char *text)
{
    static const char mark[] = "\xEF\xBB\xBF";
    const char *from = text;
    char *to = text;
    while (*from != '\0') {
        if (*from == mark[0] && strncmp(from, mark, strlen(mark)) == 0) {
            from += strlen(mark);
        } else if (*from == '\r') {
            from += from[1] == '\n' ? 2 : 1;
            *to++ = '\n';
        } else if (from[0] == END_OF_FILE_MARK && from[1] == '\0') {
            from++;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
}

char *text_file_read(const char *file_path, size_t max_mebibytes, Error *error)
{
    const int file = open(file_path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        error_set(error, "%s: cannot open it: %s", file_path, strerror(errno));
        return NULL;
    }
    Bytes bytes = {0};
    char *text =
        read_all(file, max_mebibytes, &bytes, error) ? decode(&bytes, file_path, error) : NULL;
    close(file);
    free(bytes.data);
    if (text == NULL) {
        error_prefix(error, "%s", file_path);
        return NULL;
    }
    normalise(text);
    if (text[strspn(text, " \t\n")] == '\0') {
        log_line("warning: %s is empty", file_path);
    }
    return text;
}
