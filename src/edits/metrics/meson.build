core_sources += files(
  'changes.c',
  'line.c',
  'plan.c',
  'win.c',
)
