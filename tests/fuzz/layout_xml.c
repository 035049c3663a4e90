/* The layouts of SpatGRIS, SSR and TASCAR, whose root elements tell them apart. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &xml_format);
}
