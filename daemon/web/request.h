/* A request's headers: whether it is let in, and what it asks for. */
#pragma once

#include "daemon/web/visit.h"

bool request_begin(Site *site, Visit *visit, const char *url_path);

/* For one that has an Upgrade header, before that is acted on. `protocol` is the header's text. */
bool request_upgrade(Site *site, Visit *visit, char *protocol);
