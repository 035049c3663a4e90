/* Fuzzes the reader of the loudspeaker lists for vbap in Pd and Max. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &pd_format);
}
