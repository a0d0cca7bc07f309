core_sources += files(
  'finding.c',
  'inspection.c',
  'lint.c',
  'remedy.c',
  'repair.c',
  'rule.c',
  'ruleset.c',
)

subdir('rules')
