core_sources += files(
  'family.c',
  'roster.c',
)
