generators = [
  'generate_completions',
  'generate_constants',
  'generate_field_reference',
  'generate_json_schema',
  'generate_manual',
  'generate_rules',
  'generate_xml_schemas',
]
foreach name : generators
  executable(name, name + '.c', dependencies: cli_dep, build_by_default: check.found())
endforeach
