/* This is the shared code of the harnesses that read layout files. */
#pragma once

#include "config/formats/layout/draft.h"
#include "tests/fuzz/support/harness.h"

/* Reads the input as a layout, and also as a decoder if it has one. Returns false if the input is
 * in another format. */
bool fuzz_layout(Input input, const LayoutFormat *format);
