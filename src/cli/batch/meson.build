cli_sources += files(
  'batch_edit.c',
  'batch_read.c',
  'file_names.c',
  'inputs.c',
  'outputs.c',
  'pass.c',
  'streams.c',
)
