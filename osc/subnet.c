#include "osc/subnet.h"

#include <arpa/inet.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "base/text.h"

enum {
    VERSION4_BITS = 32,
    VERSION6_BITS = 128,
};

static struct in6_addr as_version6(struct in_addr address)
{
    struct in6_addr mapped = {.s6_addr = {[MAPPED_VERSION4_OFFSET - 2] = UINT8_MAX, UINT8_MAX}};
    memcpy(&mapped.s6_addr[MAPPED_VERSION4_OFFSET], &address, sizeof address);
    return mapped;
}

/* Parses an address. Returns 32 for IPv4, 128 for IPv6, or 0 if the text is not an address. */
static unsigned read_address(const char *text, struct in6_addr *address)
{
    struct in_addr version4;
    if (inet_pton(AF_INET, text, &version4) == 1) {
        *address = as_version6(version4);
        return VERSION4_BITS;
    }
    return inet_pton(AF_INET6, text, address) == 1 ? VERSION6_BITS : 0;
}

bool subnet_read(Subnet *subnet, const char *text, Error *error)
{
    char copy[ENDPOINT_TEXT_SIZE];
    const bool fits = text_copy(copy, sizeof copy, text);
    char *prefix = copy;
    const unsigned all_bits = read_address(text_split(&prefix, '/'), &subnet->address);
    if (!fits || all_bits == 0) {
        return FAIL(error, "expected an address or a range, such as 192.168.1.0/24 or fd00::/8");
    }
    double bits = all_bits;
    if (prefix != NULL &&
        !(text_to_number(prefix, &bits) && bits >= 0 && bits <= all_bits && bits == floor(bits))) {
        return FAIL(error, "expected 0 to %u bits after the slash", all_bits);
    }
    subnet->prefix_bits = VERSION6_BITS - all_bits + (unsigned)bits;
    return true;
}

bool subnet_contains(const Subnet *subnet, const Endpoint *endpoint)
{
    const struct in6_addr address = endpoint->any.sa_family == AF_INET6
                                        ? endpoint->version6.sin6_addr
                                        : as_version6(endpoint->version4.sin_addr);
    const unsigned whole_bytes = subnet->prefix_bits / CHAR_BIT;
    const unsigned more_bits = subnet->prefix_bits % CHAR_BIT;
    if (memcmp(address.s6_addr, subnet->address.s6_addr, whole_bytes) != 0) {
        return false;
    }
    return more_bits == 0 || (address.s6_addr[whole_bytes] >> (CHAR_BIT - more_bits) ==
                              subnet->address.s6_addr[whole_bytes] >> (CHAR_BIT - more_bits));
}
