core_sources += files(
  'dump.c',
  'spelling.c',
  'text_input.c',
)

subdir('csv')
subdir('json')
subdir('patch')
subdir('reports')
subdir('xml')
