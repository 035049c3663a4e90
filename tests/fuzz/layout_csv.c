/* Fuzzes the reader of CSV tables of loudspeakers, with their headings, units and separators. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &csv_format);
}
