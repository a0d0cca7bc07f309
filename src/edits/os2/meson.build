core_sources += files(
  'defaults.c',
  'upgrade.c',
)
