cli_sources += files(
  'batch_edit.c',
  'batch_read.c',
  'inputs.c',
  'outputs.c',
  'pass.c',
  'streams.c',
)
