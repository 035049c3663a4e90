# The two programs once more: the same objects, linked with RealtimeSanitizer. See scope.c.
clang = find_program('clang-22', 'clang-19', native: true, required: false)
if not clang.found() or meson.is_cross_build()
  subdir_done()
endif
runtime_name = 'libclang_rt.rtsan-@0@.a'.format(host_machine.cpu_family())
runtime = run_command(clang, '-print-file-name=' + runtime_name, check: true).stdout().strip()
if not import('fs').is_file(runtime)
  subdir_done()
endif

watched = [
  '-rdynamic',
  '-Wl,--whole-archive,@0@,--no-whole-archive'.format(runtime),
  '-Wl,--wrap=engine_process,--wrap=thread_pool_run,--wrap=sched_yield,--wrap=jack_set_process_callback',
]
executable(
  'recintod',
  ['scope.c', 'jack_scope.c'],
  objects: recintod.extract_all_objects(recursive: false),
  dependencies: [engine, jack, websockets],
  link_args: watched,
)
executable(
  'recinto',
  'scope.c',
  objects: recinto.extract_all_objects(recursive: false),
  dependencies: engine,
  link_args: watched,
)
