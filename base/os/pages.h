/* Allocates pages of virtual memory, and locks pages into RAM (mlock). */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Returns zeroed pages that take no real memory until they are used, or NULL. */
void *os_pages_allocate(size_t bytes);
void os_pages_release(void *pages, size_t bytes);

/* Returns the size of the address space that this process uses, or 0 if the system cannot say. */
size_t os_mapped_bytes(void);

/* Locks every page into memory from its first use on, now and in future. It returns false, and
 * locks nothing, if the user's locked memory has a limit, because a later allocation would then
 * fail. */
bool os_lock_all_pages(void);

/* Loads and locks the code of the program, and of each library whose file path contains one of the
 * names in `libraries`, as far as the user's limit allows. The list ends with NULL. */
void os_lock_code_pages(const char *const *libraries);
