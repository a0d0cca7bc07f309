core_sources += files(
  'files_posix.c',
)
cli_sources += files(
  'pool.c',
  'process_posix.c',
)
