command_sources = files(
  'command/bench.c',
  'command/check.c',
  'command/client.c',
  'command/layout.c',
  'command/main.c',
  'command/new_file.c',
  'command/progress.c',
  'command/reference.c',
  'command/remote.c',
  'command/render.c',
  'command/render_options.c',
  'command/room/chart.c',
  'command/room/measure.c',
  'command/room/report.c',
  'command/room/room.c',
  'command/room/survey.c',
  'command/sound_writer.c',
)
command_dependencies = [engine, dependency('jansson')]

demo_sources = files('demo/band.c', 'demo/main.c')
