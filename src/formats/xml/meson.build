core_sources += files(
  'split_dump.c',
  'ttx_losses.c',
  'web_metadata_check.c',
  'web_metadata_edit.c',
  'xml_dump.c',
  'xml_events.c',
  'xml_library.c',
  'xml_patch.c',
  'xml_records_read.c',
  'xml_records_write.c',
  'xml_text.c',
)
