os_library = static_library(
  'os',
  [
    'os/cores.c',
    'os/entropy.c',
    'os/events.c',
    'os/files.c',
    'os/options.c',
    'os/pages.c',
    'os/process.c',
    'os/sockets.c',
    'os/terminal.c',
    'os/thread.c',
  ],
  include_directories: root,
  dependencies: linux,
)
base_library = static_library(
  'base',
  [
    'atomic_file.c',
    'error.c',
    'file_path.c',
    'log.c',
    'memory.c',
    'ring_buffer.c',
    'text.c',
    'text_distance.c',
    'text_file.c',
    'thread_pool.c',
  ],
  include_directories: root,
  link_whole: os_library,
)
base = declare_dependency(
  link_with: base_library,
  include_directories: root,
  dependencies: [maths, threads],
)
