#include "daemon/web/token.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/log.h"
#include "base/os/entropy.h"
#include "base/text.h"
#include "base/text_file.h"

enum {
    /* Each character carries five bits. */
    NEW_TOKEN_LENGTH = 16
};

/* The letters i, l, o and u are left out, because they are misread when typed on a tablet. */
static const char new_letters[] = "0123456789abcdefghjkmnpqrstvwxyz";
static const char allowed_letters[] =
    "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
static const char blanks[] = " \t\n";

static bool generate_token(char token[TOKEN_SIZE], Error *error)
{
    unsigned char bytes[NEW_TOKEN_LENGTH];
    if (!os_random_bytes(bytes, sizeof bytes)) {
        return FAIL(error, "cannot make a token for the web page: %s", strerror(errno));
    }
    memset(token, 0, TOKEN_SIZE);
    for (size_t i = 0; i < sizeof bytes; i++) {
        token[i] = new_letters[bytes[i] % strlen(new_letters)];
    }
    return true;
}

static bool find_file_path(char file_path[PATH_MAX], Error *error)
{
    const char *state = getenv("XDG_STATE_HOME");
    const bool has_state = state != NULL && state[0] == '/';
    const char *start = has_state ? state : getenv("HOME");
    return (start != NULL && start[0] == '/' &&
            snprintf(file_path, PATH_MAX, "%s%s/recinto/token", start,
                     has_state ? "" : "/.local/state") < PATH_MAX) ||
           FAIL(error, "neither XDG_STATE_HOME nor HOME names a folder to keep the token in");
}

static bool read_token(char token[TOKEN_SIZE], const char *file_path, Error *error)
{
    char *text = text_file_read(file_path, 1, error);
    if (text == NULL) {
        return false;
    }
    const char *word = text + strspn(text, blanks);
    const size_t length = strspn(word, allowed_letters);
    const char *rest = word + length + strspn(word + length, blanks);
    const bool is_good = length >= SHORTEST_TOKEN && length <= LONGEST_TOKEN && *rest == '\0';
    if (is_good) {
        memset(token, 0, TOKEN_SIZE);
        memcpy(token, word, length);
    } else {
        error_set(error, "%s:%zu: expected one word of %d to %d letters, digits, - and _",
                  file_path, text_line_at(text, (size_t)((*rest == '\0' ? word : rest) - text)),
                  SHORTEST_TOKEN, LONGEST_TOKEN);
    }
    free(text);
    return is_good;
}

static void make_folders_for(char *file_path)
{
    for (char *slash = strchr(file_path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(file_path, S_IRWXU);
        *slash = '/';
    }
}

static bool write_token(const char *token, char *file_path, Error *error)
{
    make_folders_for(file_path);
    const int file = open(file_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    const bool is_written = file >= 0 && dprintf(file, "%s\n", token) > 0;
    if (!is_written) {
        error_set(error, "cannot write '%s': %s", file_path, strerror(errno));
    }
    if (file >= 0 && (close(file) != 0 || !is_written)) {
        unlink(file_path);
    }
    return is_written;
}

bool token_load(char token[TOKEN_SIZE], Error *error)
{
    if (!generate_token(token, error)) {
        return false;
    }
    char file_path[PATH_MAX];
    Error cause;
    if (!find_file_path(file_path, &cause) ||
        !(access(file_path, F_OK) == 0 ? read_token(token, file_path, &cause)
                                       : write_token(token, file_path, &cause))) {
        log_line("%s; so the page's token is for this run only", cause.text);
    }
    return true;
}

bool token_matches(const char token[TOKEN_SIZE], const char *presented)
{
    char padded[TOKEN_SIZE] = {0};
    unsigned difference = text_copy(padded, sizeof padded, presented) ? 0 : 1;
    for (size_t i = 0; i < TOKEN_SIZE; i++) {
        difference |= (unsigned char)(padded[i] ^ token[i]);
    }
    return difference == 0;
}
