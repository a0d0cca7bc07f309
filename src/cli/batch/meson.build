cli_sources += files(
  'batch.c',
  'deliveries.c',
  'edited_fonts.c',
  'file_names.c',
  'holding.c',
  'inputs.c',
  'journal.c',
  'output_slips.c',
  'outputs.c',
  'pass.c',
  'streams.c',
)
