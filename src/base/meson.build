core_sources += files(
  'arena.c',
  'attempt.c',
  'buffer.c',
  'checksum.c',
  'date.c',
  'date_parse.c',
  'glob.c',
  'path.c',
  'report.c',
  'sink.c',
  'source.c',
  'text.c',
)
