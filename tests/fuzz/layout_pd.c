/* The loudspeaker lists of Pd's and Max's vbap. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &pd_format);
}
