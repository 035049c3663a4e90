/* Between these two calls, RealtimeSanitizer fails the program if this thread allocates, locks,
 * sleeps or touches a file or a socket, even inside a library. clang puts the same calls round a
 * function marked [[clang::nonblocking]]. Adding them at link time avoids a second build, and lets
 * the tests run the same object files that are released. */
#pragma once

void realtime_enter(void) __asm__("__rtsan_realtime_enter");
void realtime_exit(void) __asm__("__rtsan_realtime_exit");
