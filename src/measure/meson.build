core_sources += files(
  'characters.c',
  'clipping.c',
  'contexts.c',
  'coverage.c',
  'derive.c',
  'facts.c',
  'glyphs.c',
  'measure.c',
  'sample.c',
  'scaler.c',
  'vertical.c',
)
