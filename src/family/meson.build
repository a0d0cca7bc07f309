core_sources += files(
  'appearance.c',
  'collisions.c',
  'contents.c',
  'counterparts.c',
  'effects.c',
  'face_effects.c',
  'family.c',
  'family_effects.c',
  'identity.c',
  'roster.c',
  'shown.c',
  'version_effects.c',
)
