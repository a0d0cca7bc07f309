cli_sources += files(
  'baseline.c',
  'digest.c',
  'listing.c',
  'records.c',
  'rule_help.c',
  'rule_options.c',
)
