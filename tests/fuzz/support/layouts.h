#pragma once

#include "config/formats/layout/draft.h"
#include "tests/fuzz/support/harness.h"

/* Reads the input as a layout, and as a decoder if it has one. False if it is of another format. */
bool fuzz_layout(Input input, const LayoutFormat *format);
