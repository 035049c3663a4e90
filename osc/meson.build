osc_dependencies = [base, dependency('liblo')]
osc_library = static_library(
  'osc',
  [
    'endpoint.c',
    'framing.c',
    'message.c',
    'packet.c',
    'pattern.c',
    'schedule.c',
    'subnet.c',
    'udp.c',
    'words.c',
  ],
  dependencies: osc_dependencies,
)
osc = declare_dependency(link_with: osc_library, dependencies: osc_dependencies)
