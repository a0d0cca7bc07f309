core_sources += files(
  'columns.c',
  'family_report.c',
  'findings_baseline.c',
  'findings_records.c',
  'findings_text.c',
  'metrics_json.c',
  'metrics_text.c',
  'show.c',
  'show_json.c',
  'show_records.c',
  'show_text.c',
  'svg.c',
)
