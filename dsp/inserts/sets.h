/* The classes of three and four pitch classes, by the names of Forte (1973). */
#pragma once

/* 3-1 to 3-12 and 4-1 to 4-29; then 4-Z15 and 4-Z29, as Forte spells two of them. Ends with NULL.
 */
extern const char *const pitch_class_set_names[];
