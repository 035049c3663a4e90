project(
  'recinto',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

compiler = meson.get_compiler('c')
add_project_arguments(
  # The C library then declares only POSIX and C11. Anything else belongs in base/os/.
  '-D_XOPEN_SOURCE=700',
  '-DRECINTO_VERSION="@0@"'.format(meson.project_version()),
  compiler.get_supported_arguments(
    # Nothing reads errno after a maths function, and this lets sqrt() be one instruction.
    '-fno-math-errno',
    # The static libraries are position-independent; this lets their functions be inlined.
    '-fno-semantic-interposition',
    '-Wconversion',
    '-Wdouble-promotion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

root = include_directories('.')
maths = compiler.find_library('m')
threads = dependency('threads')
# Only base/os/, the tests and the comparison with other renderers may use this.
linux = declare_dependency(compile_args: '-D_GNU_SOURCE')

# From the bottom up: each folder includes only those before it.
subdir('base')
subdir('dsp')
subdir('soundfile')
subdir('hrtf')
subdir('osc')
subdir('config')
subdir('engine')
subdir('daemon')
subdir('tools')
subdir('tools/clients')
subdir('packaging')
if get_option('comparison')
  subdir('tools/comparison/clients')
endif

# Declared here, so that the programs are at the top of the build folder.
recintod = executable(
  'recintod',
  [daemon_sources, web_sources],
  dependencies: [engine, jack, websockets],
  # Or the audio thread would look up each function of a library as it first calls it.
  link_args: '-Wl,-z,now',
  install: true,
)
recinto = executable('recinto', cli_sources, dependencies: engine, install: true)
executable('recinto-demo', demo_sources, dependencies: [config, jack])

install_subdir('examples', install_dir: get_option('datadir') / 'recinto')
install_subdir('docs', install_dir: get_option('datadir') / 'doc' / 'recinto', strip_directory: true)

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('tests')
endif
if cmocka.found() or get_option('fuzz')
  subdir('tests/fuzz')
endif
