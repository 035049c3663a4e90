/* A subnet is a range of IP addresses in CIDR notation, such as 192.168.1.0/24. */
#pragma once

#include "osc/endpoint.h"

/* An IPv4 address is stored as an IPv6 socket sees it, ::ffff:a.b.c.d, so that the two kinds can be
 * compared. */
typedef struct {
    struct in6_addr address;
    unsigned prefix_bits;
} Subnet;

/* Parses ADDRESS/BITS. An address without /BITS means a single host. */
bool subnet_read(Subnet *subnet, const char *text, Error *error);
bool subnet_contains(const Subnet *subnet, const Endpoint *endpoint);
