core_sources += files(
  'against.c',
  'comparison.c',
  'finding.c',
  'finding_key.c',
  'google_styles.c',
  'inspection.c',
  'line_advice.c',
  'lint.c',
  'named_style.c',
  'remedy.c',
  'repair.c',
  'review.c',
  'rule.c',
  'ruleset.c',
)

subdir('browsers')
subdir('rules')
