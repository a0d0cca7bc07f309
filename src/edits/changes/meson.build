core_sources += files(
  'cff_field_changes.c',
  'field_changes.c',
  'kept_styles.c',
  'label_changes.c',
  'label_names.c',
  'record_changes.c',
  'record_words.c',
  'table_changes.c',
  'unused_names.c',
)
