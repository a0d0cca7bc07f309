# libotmeta, and all else that is installed beside the command.

shared = shared_library('otmeta', objects: api_objects, link_with: core, dependencies: libraries,
  version: meson.project_version(), soversion: 0, install: true, link_depends: version_script,
  link_args: export_arguments)

otmeta_dep = declare_dependency(include_directories: public_includes, link_with: shared)

# Internal names have no prefix, and an archive has no export list. So it holds one object that is
# already linked, with every hidden symbol made local. objcopy can do that only to ELF.
objcopy = find_program('objcopy', 'llvm-objcopy', required: false)
if objcopy.found() and not (is_windows or is_macos)
  prelinked = custom_target(output: 'prelinked.o', input: [api_objects, core],
    command: [cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@', '@INPUT@'])
  sealed = custom_target(output: 'otmeta.o', input: prelinked,
    command: [objcopy, '--localize-hidden', '@INPUT@', '@OUTPUT@'])
  static = static_library('otmeta', sealed, dependencies: libraries, install: true)
  if get_option('default_library') == 'static'
    otmeta_dep = declare_dependency(include_directories: public_includes, link_with: static)
  endif
elif get_option('default_library') == 'static'
  warning('The static libotmeta needs ELF and objcopy, so only the shared one is built.')
endif
meson.override_dependency('otmeta', otmeta_dep)

install_subdir('../include/otmeta', install_dir: get_option('includedir'))
import('pkgconfig').generate(shared, libraries_private: libraries,
  description: 'Reads and rewrites the metadata of fonts')

if meson.is_subproject()
  subdir_done()
endif

data = get_option('datadir')
install_man('../man/libotmeta.3', '../man/otmeta-xml.5', '../man/otmeta.1')
install_subdir('../schemas', install_dir: data / 'otmeta')
install_data('../completions/otmeta.bash', rename: 'otmeta',
  install_dir: data / 'bash-completion/completions')
install_data('../completions/_otmeta', install_dir: data / 'zsh/site-functions')
install_data('../completions/otmeta.fish', install_dir: data / 'fish/vendor_completions.d')
