websockets = dependency('libwebsockets', required: get_option('web'))
if not websockets.found()
  web_sources = files('absent.c')
  subdir_done()
endif

page = files(
  'page/controls.css',
  'page/controls/buttons.js',
  'page/controls/fader.js',
  'page/controls/fields.js',
  'page/controls/meter.js',
  'page/controls/parameters.js',
  'page/controls/widget.js',
  'page/desk.js',
  'page/icon.svg',
  'page/index.html',
  'page/layout.css',
  'page/link/link.js',
  'page/link/mirror.js',
  'page/link/osc.js',
  'page/link/token.js',
  'page/link/tree.js',
  'page/main.js',
  'page/panels/curtain.js',
  'page/panels/files.js',
  'page/panels/headphones.js',
  'page/panels/master.js',
  'page/panels/path.js',
  'page/panels/recording.js',
  'page/panels/room.js',
  'page/panels/show.js',
  'page/panels/source.js',
  'page/panels/speakers.js',
  'page/panels/tabs.js',
  'page/panels/warnings.js',
  'page/paths/editor.js',
  'page/paths/shapes.js',
  'page/paths/stroke.js',
  'page/stage/colours.js',
  'page/stage/geometry.js',
  'page/stage/gestures.js',
  'page/stage/keys.js',
  'page/stage/paint_house.js',
  'page/stage/paint_names.js',
  'page/stage/paint_path.js',
  'page/stage/paint_sources.js',
  'page/stage/picture.js',
  'page/stage/pointers.js',
  'page/stage/stage.js',
  'page/stage/strokes.js',
  'page/stage/view.js',
)

web_sources = files(
  'door.c',
  'gate.c',
  'request.c',
  'response.c',
  'server.c',
  'socket.c',
  'token.c',
  'visit.c',
)
web_sources += custom_target(
  output: 'page_files.c',
  input: page,
  command: [find_program('../../tools/embed.py'), '@OUTPUT@', meson.current_source_dir(), '@INPUT@'],
)
