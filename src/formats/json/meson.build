core_sources += files(
  'json_dump.c',
  'json_patch.c',
  'json_records.c',
  'json_rows.c',
  'json_text.c',
  'json_tree.c',
  'json_value.c',
)
