# The clients for Pd, SuperCollider and Max.

# Pd looks in /usr/local/lib/pd-externals, /usr/lib/pd/extra and ~/.local/lib/pd/extra.
pd_folder = get_option('prefix') == '/usr/local' ? 'lib/pd-externals' : 'lib/pd/extra'

install_subdir('pd', install_dir: pd_folder / 'recinto', strip_directory: true)
install_subdir(
  'supercollider',
  install_dir: get_option('datadir') / 'SuperCollider' / 'Extensions' / 'Recinto',
  strip_directory: true,
)
install_subdir('max', install_dir: get_option('datadir') / 'recinto')
