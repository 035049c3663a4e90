soundfile_dependencies = [dsp, dependency('sndfile'), dependency('soxr')]
soundfile_library = static_library(
  'soundfile',
  [
    'audio_fifo.c',
    'fir_resample.c',
    'live_writer.c',
    'reader.c',
    'response_file.c',
  ],
  dependencies: soundfile_dependencies,
)
soundfile = declare_dependency(link_with: soundfile_library, dependencies: soundfile_dependencies)
