config_dependencies = [hrtf, osc, sound, dependency('yaml-0.1')]
config_library = static_library(
  'config',
  [
    'address.c',
    'command_line.c',
    'context.c',
    'layouts.c',
    'needs.c',
    'outbox.c',
    'parameters.c',
    'plan.c',
    'position.c',
    'rehearsal.c',
    'room_storage.c',
    'scene.c',
    'score.c',
    'settings.c',
    'setup.c',
    'show.c',
    'show_write.c',
    'storage.c',
    'value.c',
    'yaml_file.c',
  ],
  dependencies: config_dependencies,
)
config = declare_dependency(link_with: config_library, dependencies: config_dependencies)
