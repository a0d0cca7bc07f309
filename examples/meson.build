examples = [
  'set_embedding',
  'stamp_download',
]
if check.found()
  foreach name : examples
    executable('example_' + name, name + '.c', dependencies: otmeta_dep)
  endforeach
endif
