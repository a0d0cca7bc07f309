core_sources += files(
  'design.c',
  'stat.c',
  'terms.c',
  'word_shares.c',
)
