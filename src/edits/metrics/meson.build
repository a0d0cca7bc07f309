core_sources += files(
  'changes.c',
  'line.c',
  'line_groups.c',
  'plan.c',
  'shortfalls.c',
  'win.c',
)
