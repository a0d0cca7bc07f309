# Each folder adds its files to one of these lists. A test fails for a C file that is in none.
core_sources = []
api_sources = []
cli_sources = []

subdir('system')
subdir('base')
subdir('brotli')
subdir('container')
subdir('tables')
subdir('model')
subdir('names')
subdir('measure')
subdir('family')
subdir('edits')
subdir('lint')
subdir('formats')
subdir('jobs')
subdir('api')
subdir('cli')

core_sources += custom_target(input: '../tools/name_folding.py', output: 'foldings.c',
  command: [find_program('python3'), '@INPUT@', '@OUTPUT@'])
