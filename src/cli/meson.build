cli_sources += files(
  'command_line.c',
  'help.c',
  'options.c',
  'printing.c',
  'settings.c',
  'table_choice.c',
  'terminal.c',
)

subdir('batch')
subdir('commands')
subdir('findings')
