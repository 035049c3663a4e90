/* Fuzzes the reader of AmbDec's layouts and decoders. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &ambdec_format);
}
