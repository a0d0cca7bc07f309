core_sources += files(
  'cell_dates.c',
  'cell_text.c',
  'csv_patch.c',
  'csv_text.c',
  'spreadsheet.c',
)
