api_sources += files(
  'apply.c',
  'check.c',
  'contents.c',
  'font.c',
  'group.c',
  'list.c',
  'options.c',
  'patch.c',
  'report.c',
  'snapshot.c',
  'wording.c',
)
