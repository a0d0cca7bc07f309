core_sources += files(
  'clamp.c',
  'revision.c',
  'stamp.c',
)
