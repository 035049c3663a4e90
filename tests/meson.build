foreach name : [
  'convolver',
  'delay_line',
  'kernels',
  'osc',
  'panner',
  'params',
  'queues',
  'ramp',
  'table',
  'thread_pool',
]
  source = 'unit' / 'test_' + name + '.c'
  program = executable('test_' + name, source, dependencies: [engine, cmocka, linux])
  test(name, program, timeout: 300)
endforeach

executable('misbehave', 'support/misbehave.c', dependencies: threads)

if get_option('b_sanitize') != 'thread'
  executable(
    'out_of_memory',
    ['support/out_of_memory.c', 'support/allocation_failure.c'],
    dependencies: [engine, linux],
    export_dynamic: true,
    link_args: '-Wl,--wrap=pthread_create',
  )
endif

# For the live tests.
executable(
  'jack_probe',
  'support/jack_probe.c',
  dependencies: [base, jack, dependency('sndfile'), linux],
)
if get_option('b_sanitize') == 'none'
  subdir('realtime')
  dl = compiler.find_library('dl')
  shared_module('slow_worker', 'support/slow_worker.c', dependencies: [dl, linux])
endif
