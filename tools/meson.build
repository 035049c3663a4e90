command_sources = files(
  'command/bench/bench.c',
  'command/bench/capacity.c',
  'command/bench/dry_run.c',
  'command/bench/loading.c',
  'command/bench/shares.c',
  'command/check.c',
  'command/client.c',
  'command/echoes/echoes.c',
  'command/echoes/midi.c',
  'command/echoes/rhythm.c',
  'command/hrtf/hrtf.c',
  'command/hrtf/listing.c',
  'command/hrtf/picture.c',
  'command/hrtf/portrait.c',
  'command/layout/coverage.c',
  'command/layout/layout.c',
  'command/layout/listing.c',
  'command/layout/picture.c',
  'command/layout/warnings.c',
  'command/main.c',
  'command/output_file.c',
  'command/plot.c',
  'command/progress.c',
  'command/reference.c',
  'command/remote.c',
  'command/render/ambisonic.c',
  'command/render/inputs.c',
  'command/render/options.c',
  'command/render/render.c',
  'command/room/chart.c',
  'command/room/measure.c',
  'command/room/report.c',
  'command/room/room.c',
  'command/room/survey.c',
  'command/sound_writer.c',
  'command/svg.c',
  'command/watch/contact.c',
  'command/watch/header.c',
  'command/watch/intake.c',
  'command/watch/meter.c',
  'command/watch/mirror.c',
  'command/watch/page.c',
  'command/watch/reasons.c',
  'command/watch/rows.c',
  'command/watch/table.c',
  'command/watch/terminal.c',
  'command/watch/view.c',
  'command/watch/watch.c',
)

demo_sources = files('demo/band.c', 'demo/main.c')

# For tools/bench-control.
executable(
  'control-benchmark',
  [
    'benchmark/bare_receiver.c',
    'benchmark/burst.c',
    'benchmark/floods.c',
    'benchmark/link.c',
    'benchmark/main.c',
    'benchmark/step.c',
    'benchmark/tape.c',
    'benchmark/timing.c',
  ],
  dependencies: [config, jack],
)

# For tools/compare and tools/soak.
if get_option('b_sanitize') == 'none' and (get_option('comparison') or get_option('tests').enabled())
  shared_module(
    'stopwatch',
    'comparison/clients/stopwatch.c',
    include_directories: root,
    dependencies: [jack.partial_dependency(compile_args: true), compiler.find_library('dl')],
  )
endif
