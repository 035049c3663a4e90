# One library an instruction set, so that nothing else can pick up its instructions.
vector_libraries = []
if host_machine.cpu_family() == 'x86_64'
  foreach name, flags : {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mfma']}
    vector_libraries += static_library(
      'kernels_' + name,
      'kernels' / name + '.c',
      c_args: flags,
      include_directories: root,
    )
  endforeach
endif

dsp_dependencies = [base, threads, dependency('fftw3f'), dependency('qhull_r')]
dsp_library = static_library(
  'dsp',
  [
    'convolution/convolver.c',
    'convolution/delay_tap.c',
    'convolution/fft.c',
    'convolution/filter_bank.c',
    'faders.c',
    'geometry.c',
    'graph.c',
    'head.c',
    'kernels/kernels.c',
    'kernels/scalar.c',
    'limiter.c',
    'methods/binaural.c',
    'methods/direct.c',
    'methods/gain_matrix.c',
    'methods/registry.c',
    'methods/vbap.c',
    'panning/hull.c',
    'panning/mesh.c',
    'panning/panner.c',
    'panning/spread.c',
    'panning/triangulate_ring.c',
    'panning/triangulate_sphere.c',
    'rig.c',
  ],
  link_whole: vector_libraries,
  dependencies: dsp_dependencies,
)
dsp = declare_dependency(link_with: dsp_library, dependencies: dsp_dependencies)
