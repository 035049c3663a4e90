/* Ranges of addresses, as in 192.168.1.0/24. */
#pragma once

#include "osc/endpoint.h"

/* IPv4 is kept as it looks to an IPv6 socket, ::ffff:a.b.c.d, so that both kinds agree. */
typedef struct {
    struct in6_addr address;
    unsigned prefix_bits;
} Subnet;

/* With no /BITS it is one host. */
bool subnet_read(Subnet *subnet, const char *text, Error *error);
bool subnet_holds(const Subnet *subnet, const Endpoint *endpoint);
