core_sources += files(
  'csv_patch.c',
  'csv_text.c',
  'spreadsheet.c',
)
