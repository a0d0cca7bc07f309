core_sources += files(
  'comparison.c',
  'consequences.c',
  'extents.c',
  'finding.c',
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

subdir('rules')
