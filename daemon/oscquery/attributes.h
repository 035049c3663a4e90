/* What OSCQuery says of one node, and of the host, as JSON. */
#pragma once

#include <jansson.h>

#include "daemon/notify/readings.h"
#include "daemon/oscquery/tree.h"

/* All but CONTENTS. Both give NULL when out of memory. */
json_t *attributes_of(Place cursor, const Readings *readings);
json_t *attributes_of_host(const char *name, const Endpoint *osc);

/* Whether a node can have it. */
bool attribute_is_known(const char *name);
