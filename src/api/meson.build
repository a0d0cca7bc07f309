api_sources += files(
  'font.c',
  'patch.c',
  'report.c',
)
