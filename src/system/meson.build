if is_windows
  core_sources += files(
    'files_windows.c',
    'replace_windows.c',
    'windows_calls.c',
  )
  cli_sources += files(
    'process_windows.c',
    'wildcards_windows.c',
  )
else
  core_sources += files('files_posix.c')
  cli_sources += files('process_posix.c')
endif
cli_sources += files('pool.c')
