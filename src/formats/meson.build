core_sources += files(
  'document.c',
  'document_names.c',
  'document_records.c',
  'dump.c',
  'patch_file.c',
  'resolution.c',
  'resolve_records.c',
  'row_table.c',
  'spelling.c',
  'text_input.c',
)

subdir('csv')
subdir('json')
subdir('metrics')
subdir('xml')
