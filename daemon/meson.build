engine_library = static_library(
  'engine',
  [
    'engine/builder.c',
    'engine/engine.c',
    'engine/exchange.c',
    'engine/gait.c',
    'engine/heads.c',
    'engine/motion.c',
    'engine/mover.c',
    'engine/offline.c',
    'engine/ordering.c',
    'engine/panic.c',
    'engine/ramp.c',
    'engine/room_motion.c',
    'engine/session.c',
    'engine/source_motion.c',
    'engine/speaker_motion.c',
    'engine/turn.c',
    'engine/worker.c',
  ],
  dependencies: config,
)
engine = declare_dependency(link_with: engine_library, dependencies: config)

jack = dependency('jack')
daemon_sources = files(
  'control.c',
  'dispatch.c',
  'jack_callbacks.c',
  'jack_host.c',
  'jack_patch.c',
  'listeners.c',
  'main.c',
  'options.c',
  'replies.c',
  'requests.c',
  'status.c',
)
