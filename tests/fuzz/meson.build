harnesses = [
  'autoeq',
  'hrtf_folder',
  'hrtf_sofa',
  'hrtf_ssr',
  'layout_ambdec',
  'layout_csv',
  'layout_iem',
  'layout_pd',
  'layout_xml',
  'packet',
  'pattern',
  'request',
  'score',
  'show',
  'stream',
  'text',
  'trajectory',
]

fuzz_support = static_library(
  'fuzz_support',
  [
    'support/harness.c',
    'support/hrtf_sets.c',
    'support/large_blocks.c',
    'support/layouts.c',
    'support/random_message.c',
    'support/scenes.c',
  ],
  dependencies: [config, linux],
)

# The daemon is no library.
daemon_parts = {
  'request': files('../../daemon/oscquery/tree.c', '../../daemon/web/access_control.c', '../../daemon/web/token.c'),
}

# Only clang has libFuzzer. Any other build just compiles them, for the warnings and the linter.
foreach name : harnesses
  if get_option('fuzz')
    executable(
      name,
      [name + '.c', daemon_parts.get(name, [])],
      link_args: ['-fsanitize=fuzzer', '-Wl,--wrap=calloc,--wrap=memory_allocate,--wrap=free'],
      link_with: fuzz_support,
      dependencies: [config, linux],
    )
  else
    static_library('fuzz_' + name, name + '.c', dependencies: [config, linux])
  endif
endforeach
