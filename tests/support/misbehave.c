/* Usage: misbehave FAULT BYTES. Commits that fault with a block, for the sanitisers to find. */
#include <stdlib.h>
#include <string.h>

static char *volatile block;

int main(int count, char **arguments)
{
    if (count != 3) {
        return EXIT_FAILURE;
    }
    const char *fault = arguments[1];
    const size_t bytes = strtoul(arguments[2], NULL, 10);
    /* Several, since a stale copy of the last one's address may be left on the stack. */
    for (int i = strcmp(fault, "leak") == 0 ? 8 : 1; i > 0; i--) {
        block = malloc(bytes);
    }
    block[bytes - 1] = 1;
    if (strcmp(fault, "overflow") == 0) {
        block[bytes] = 1;
    } else if (strcmp(fault, "use-after-free") == 0) {
        free(block);
        block[bytes / 2] = 1; // NOLINT(clang-analyzer-unix.Malloc): that is the fault
    }
    return EXIT_SUCCESS;
}
