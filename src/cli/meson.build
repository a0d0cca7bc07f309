cli_sources += files(
  'command_line.c',
  'commands.c',
  'help.c',
  'json_list.c',
  'labels.c',
  'options.c',
  'selector_list.c',
  'settings.c',
  'table_choice.c',
  'terminal.c',
)

subdir('batch')
subdir('commands')
