cli_sources = files(
  'cli/bench/bench.c',
  'cli/bench/bench_run.c',
  'cli/bench/capacity.c',
  'cli/bench/loading.c',
  'cli/bench/shares.c',
  'cli/check.c',
  'cli/client.c',
  'cli/echoes/echoes.c',
  'cli/echoes/midi.c',
  'cli/echoes/rhythm.c',
  'cli/hrtf/analysis.c',
  'cli/hrtf/hrtf.c',
  'cli/hrtf/listing.c',
  'cli/hrtf/picture.c',
  'cli/layout/coverage.c',
  'cli/layout/layout.c',
  'cli/layout/listing.c',
  'cli/layout/picture.c',
  'cli/layout/warnings.c',
  'cli/main.c',
  'cli/output_file.c',
  'cli/plot.c',
  'cli/progress.c',
  'cli/reference.c',
  'cli/remote.c',
  'cli/render/ambisonic.c',
  'cli/render/inputs.c',
  'cli/render/options.c',
  'cli/render/render.c',
  'cli/room/analysis.c',
  'cli/room/chart.c',
  'cli/room/measure.c',
  'cli/room/report.c',
  'cli/room/room.c',
  'cli/sound_writer.c',
  'cli/svg.c',
  'cli/watch/canvas.c',
  'cli/watch/daemon_state.c',
  'cli/watch/header.c',
  'cli/watch/meter.c',
  'cli/watch/reasons.c',
  'cli/watch/rows.c',
  'cli/watch/state_update.c',
  'cli/watch/table.c',
  'cli/watch/terminal.c',
  'cli/watch/view.c',
  'cli/watch/watch.c',
  'cli/watch/watch_client.c',
)

demo_sources = files('demo/ensemble.c', 'demo/main.c')

# For tools/bench-control.
executable(
  'control-benchmark',
  [
    'bench/bare_receiver.c',
    'bench/burst.c',
    'bench/floods.c',
    'bench/main.c',
    'bench/osc_client.c',
    'bench/probe.c',
    'bench/step.c',
    'bench/timing.c',
  ],
  dependencies: [config, jack],
)

# For tools/compare and tools/soak.
if get_option('b_sanitize') == 'none' and (get_option('comparison') or get_option('tests').enabled())
  shared_module(
    'stopwatch',
    'comparison/clients/stopwatch.c',
    include_directories: root,
    dependencies: [jack.partial_dependency(compile_args: true), compiler.find_library('dl'), linux],
  )
endif
