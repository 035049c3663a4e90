/* This is the comparison function for sorting numbers. */
#pragma once

/* Compares two doubles for qsort(), so that the lowest comes first. */
static inline int compare_numbers(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}
