# The man pages, the shells' completion and the systemd user unit.

prefix = get_option('prefix')
data_folder = prefix / get_option('datadir')
own_folder = data_folder / 'recinto'

fill = find_program('man/fill.py')
foreach page : ['recinto.1', 'recintod.1', 'recinto-show.5']
  custom_target(
    output: page,
    input: ['man' / page + '.in', 'man/scene-options.man', '../docs/reference.md'],
    command: [
      fill,
      '@OUTPUT@',
      '@INPUT@',
      'VERSION=' + meson.project_version(),
      'DATADIR=' + data_folder,
    ],
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[1],
  )
endforeach

install_data(
  'completion/complete',
  'service/start-service',
  install_dir: own_folder,
  install_mode: 'rwxr-xr-x',
)

# bash-completion loads the file that has the command's name.
foreach program : ['recinto', 'recintod']
  install_data(
    'completion/recinto.bash',
    rename: program,
    install_dir: data_folder / 'bash-completion' / 'completions',
  )
endforeach

# Debian's zsh does not look in /usr/share/zsh/site-functions.
zsh_folder = prefix == '/usr' ? 'vendor-completions' : 'site-functions'
install_data('completion/_recinto', install_dir: data_folder / 'zsh' / zsh_folder)

# systemd looks in the data folder of every prefix, ~/.local too, but packages use /usr/lib.
configure_file(
  input: 'service/recinto.service.in',
  output: 'recinto.service',
  configuration: {'BINDIR': prefix / get_option('bindir'), 'DATADIR': data_folder},
  install_dir: (prefix == '/usr' ? prefix / 'lib' : data_folder) / 'systemd' / 'user',
)
install_data('service/service.conf', install_dir: own_folder)
