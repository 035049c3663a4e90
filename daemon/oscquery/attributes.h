/* Builds the OSCQuery attributes of one node, and the HOST_INFO, as JSON. */
#pragma once

#include <jansson.h>

#include "daemon/notify/readings.h"
#include "daemon/oscquery/tree.h"

/* attributes_of() gives every attribute except CONTENTS. Both functions return NULL when out of
 * memory. */
json_t *attributes_of(TreeCursor cursor, const Readings *readings);
json_t *attributes_of_host(const char *name, const Endpoint *osc);

/* Returns true if a node can have an attribute of this name. */
bool attribute_is_known(const char *name);
