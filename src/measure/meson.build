core_sources += files(
  'characters.c',
  'clipping.c',
  'coverage.c',
  'derive.c',
  'facts.c',
  'glyphs.c',
  'layout.c',
  'measure.c',
  'sample.c',
  'scaler.c',
  'slope.c',
  'vertical.c',
)
