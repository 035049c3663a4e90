/* Prints the scene's loudspeakers on stdout, as a table or as JSON. */
#pragma once

#include "config/scene/scene.h"

void listing_print_table(const Scene *scene, const Layout *layout);
bool listing_print_json(const Scene *scene, Error *error);
