core_sources += files(
  'metrics_json.c',
  'metrics_text.c',
  'svg.c',
)
