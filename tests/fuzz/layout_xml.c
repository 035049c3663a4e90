/* Fuzzes the XML readers for SpatGRIS, SSR and TASCAR. The root element selects the reader. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &xml_format);
}
