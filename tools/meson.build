command_sources = files(
  'command/bench.c',
  'command/bench_loading.c',
  'command/check.c',
  'command/client.c',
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
