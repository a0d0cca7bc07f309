cli_sources += files(
  'batch_edit.c',
  'batch_read.c',
  'change_log.c',
  'inputs.c',
  'outputs.c',
  'pass.c',
  'streams.c',
)
