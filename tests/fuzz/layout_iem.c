/* Fuzzes the reader of the layouts and decoders of the IEM Plug-in Suite. */
#include "tests/fuzz/support/layouts.h"

bool fuzz(Input input)
{
    return fuzz_layout(input, &iem_format);
}
