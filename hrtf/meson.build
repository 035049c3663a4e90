hrtf_dependencies = [dsp, dependency('libmysofa')]
hrtf_library = static_library(
  'hrtf',
  [
    'analyser.c',
    'diffuse.c',
    'measurements.c',
    'prepare.c',
    'sofa.c',
    'sofa_file.c',
    'sofa_process.c',
  ],
  dependencies: hrtf_dependencies,
)
hrtf = declare_dependency(link_with: hrtf_library, dependencies: hrtf_dependencies)
