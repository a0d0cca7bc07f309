examples = [
  'set_embedding',
  'stamp_download',
]
foreach name : examples
  executable('example_' + name, name + '.c', dependencies: otmeta_dep,
    build_by_default: check.found())
endforeach
