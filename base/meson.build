base_library = static_library(
  'base',
  [
    'crew.c',
    'error.c',
    'file_path.c',
    'log.c',
    'memory.c',
    'new_file.c',
    'ring.c',
    'text.c',
    'text_distance.c',
    'text_file.c',
  ],
  include_directories: root,
)
base = declare_dependency(
  link_with: base_library,
  include_directories: root,
  dependencies: [maths, threads],
)
