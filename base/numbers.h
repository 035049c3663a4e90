#pragma once

/* Of two doubles, as qsort wants it: lowest first. */
static inline int compare_numbers(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}
