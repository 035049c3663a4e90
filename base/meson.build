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
)
base = declare_dependency(
  link_with: base_library,
  include_directories: root,
  dependencies: [maths, threads],
)
