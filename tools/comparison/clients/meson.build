# For tools/compare.
add_languages('cpp', native: false)
ports = declare_dependency(sources: 'ports.c', include_directories: root, dependencies: [jack, linux])

executable('empty', 'empty.c', dependencies: ports)
executable('feeder', 'feeder.c', dependencies: ports)
executable('openal', 'openal.c', dependencies: [ports, dependency('openal')])
executable(
  'zita',
  'zita.cpp',
  dependencies: [ports, dependency('sndfile'), compiler.find_library('zita-convolver')],
)
