api_sources += files(
  'contents.c',
  'families.c',
  'font.c',
  'group.c',
  'jobs.c',
  'list.c',
  'patch.c',
  'remedies.c',
  'report.c',
  'saving.c',
)
