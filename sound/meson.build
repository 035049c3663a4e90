sound_dependencies = [dsp, dependency('sndfile'), dependency('soxr')]
sound_library = static_library(
  'sound',
  ['fir_resample.c', 'live_writer.c', 'reader.c', 'response_file.c', 'spool.c'],
  dependencies: sound_dependencies,
)
sound = declare_dependency(link_with: sound_library, dependencies: sound_dependencies)
