if is_windows
  core_sources += files(
    'encodings_windows.c',
    'files_windows.c',
    'replace_windows.c',
    'windows_calls.c',
  )
  cli_sources += files(
    'process_windows.c',
    'wildcards_windows.c',
  )
else
  core_sources += files('encodings_posix.c', 'files_posix.c')
  cli_sources += files('process_posix.c')
endif
core_sources += files('set_up.c')
cli_sources += files('pool.c')
