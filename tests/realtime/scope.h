/* Between these two calls, RealtimeSanitizer fails the program if this thread, or any library under
 * it, allocates, locks, sleeps or touches a file or a socket. They are what clang puts round a
 * function marked [[clang::nonblocking]]. Putting them in at link time spares a second build, and
 * has the tests run the very objects that are released. */
#pragma once

void realtime_enter(void) __asm__("__rtsan_realtime_enter");
void realtime_exit(void) __asm__("__rtsan_realtime_exit");
