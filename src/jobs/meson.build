core_sources += files(
  'apply.c',
  'changes.c',
  'diff.c',
  'edit.c',
  'fix.c',
  'metrics.c',
  'rename.c',
  'stamp.c',
  'where.c',
)
