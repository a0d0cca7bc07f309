core_sources += files(
  'mentions.c',
  'postscript.c',
  'scheme.c',
  'style_parts.c',
  'style_words.c',
)
