core_sources += files(
  'consequences.c',
  'extents.c',
  'finding.c',
  'inspection.c',
  'lint.c',
  'remedy.c',
  'repair.c',
  'review.c',
  'rule.c',
  'ruleset.c',
)

subdir('rules')
