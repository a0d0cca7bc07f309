core_sources += files(
  'document.c',
  'document_names.c',
  'document_records.c',
  'dump_folder.c',
  'patch_file.c',
  'resolution.c',
  'resolve_records.c',
  'row_table.c',
  'written_edits.c',
)
