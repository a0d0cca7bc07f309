core_sources += files(
  'cff_twins.c',
  'cff_wording.c',
  'copies.c',
  'patch.c',
  'patch_apply.c',
  'refusals.c',
)

subdir('changes')
subdir('metrics')
subdir('os2')
subdir('rename')
subdir('stamp')
subdir('stat')
