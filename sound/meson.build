sound_dependencies = [dsp, dependency('sndfile'), dependency('soxr')]
sound_library = static_library(
  'sound',
  ['fir_resample.c', 'reader.c', 'response_file.c'],
  dependencies: sound_dependencies,
)
sound = declare_dependency(link_with: sound_library, dependencies: sound_dependencies)
