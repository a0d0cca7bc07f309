core_sources += files(
  'axis_demands.c',
  'cff_demands.c',
  'header_demands.c',
  'objections.c',
  'record_demands.c',
  'refusal.c',
)
