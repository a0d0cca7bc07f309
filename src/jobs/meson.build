core_sources += files(
  'apply.c',
  'changes.c',
  'diff.c',
  'edit.c',
  'fix.c',
  'rename.c',
  'where.c',
)
