cli_sources += files(
  'arguments.c',
  'command.c',
  'command_line.c',
  'findings.c',
  'help.c',
  'printing.c',
  'settings.c',
  'terminal.c',
)

subdir('batch')
subdir('commands')
