core_sources += files(
  'apply.c',
  'changes.c',
  'diff.c',
  'edit.c',
  'expand.c',
  'fix.c',
  'metrics.c',
  'rename.c',
  'replace.c',
  'stamp.c',
  'template.c',
  'where.c',
)
