core_sources += files(
  'diff.c',
  'edit.c',
  'where.c',
)
