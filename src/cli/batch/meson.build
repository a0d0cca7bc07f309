cli_sources += files(
  'batch_edit.c',
  'batch_read.c',
  'change_log.c',
  'inputs.c',
  'interrupts.c',
  'outputs.c',
  'pass.c',
  'pool.c',
  'progress.c',
  'streams.c',
)
