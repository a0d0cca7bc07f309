# The package is put together in the build folder, where the tests and scripts/wheel find it.
package = ['__init__.py', '_fonts.py', '_library.py', '_messages.py', '_values.py', 'py.typed']
foreach name : package
  configure_file(input: name, output: name, copy: true)
endforeach

folder = ''
if get_option('wheel')
  python = import('python').find_installation(pure: false)
  python.install_sources(package, subdir: 'otmeta')
  folder = python.get_install_dir() / 'otmeta'
endif

# Its name has no version, since a wheel holds no links.
shared_library('libotmeta', objects: api_objects, link_with: core, dependencies: libraries,
  name_prefix: '', name_suffix: is_windows ? 'dll' : 'so', link_depends: version_script, link_args: export_arguments,
  install: get_option('wheel'), install_dir: folder,
  build_by_default: not meson.is_subproject())
