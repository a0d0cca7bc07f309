project('otmeta', 'c', version: '0.1.0', license: 'MIT', meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release'])

fs = import('fs')
cc = meson.get_compiler('c')

arguments = [
  '-D_XOPEN_SOURCE=700',
  '-D_FILE_OFFSET_BITS=64',
  '-DOTMETA_PROJECT_VERSION="@0@"'.format(meson.project_version()),
]
arguments += cc.get_supported_arguments('-Wconversion', '-Wshadow', '-Wformat=2', '-Wvla',
  '-Wundef', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wwrite-strings',
  '-Wno-missing-field-initializers')
if host_machine.system() == 'linux' and not get_option('posix_only')
  if cc.has_header_symbol('fcntl.h', 'O_TMPFILE', args: '-D_GNU_SOURCE')
    arguments += '-DHAVE_O_TMPFILE=1'
  endif
  if cc.has_header_symbol('sys/xattr.h', 'flistxattr')
    arguments += '-DHAVE_LINUX_XATTR=1'
  endif
endif
if get_option('libfuzzer')
  arguments += '-fsanitize=fuzzer-no-link'
endif
add_project_arguments(arguments, language: 'c')

libraries = [
  dependency('zlib'),
  dependency('libbrotlidec'),
  dependency('libbrotlienc'),
  dependency('freetype2', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
  dependency('jansson'),
  dependency('iconv'),
  dependency('threads'),
  cc.find_library('csv', has_headers: 'csv.h'),
  cc.find_library('m', required: false),
]
public_includes = include_directories('include')
includes = [public_includes, include_directories('src')]

subdir('sources')

# The command, the generators and the tests link this, and see every internal function. It is
# built without LTO, since the static library is made by linking its machine code.
core = static_library('otmeta-core', core_sources, api_sources, include_directories: includes,
  dependencies: libraries, gnu_symbol_visibility: 'hidden', pic: true,
  c_args: cc.get_supported_arguments('-fno-lto'))
core_dep = declare_dependency(link_with: core, include_directories: includes,
  dependencies: libraries)

cli = static_library('otmeta-cli', cli_sources, dependencies: core_dep, build_by_default: false)
cli_dep = declare_dependency(link_whole: cli, dependencies: core_dep)
executable('otmeta', 'src/cli/main.c', dependencies: cli_dep, install: not meson.is_subproject(),
  build_by_default: not meson.is_subproject())

subdir('packaging')

check = dependency('check', required: get_option('tests').disable_auto_if(meson.is_subproject()))
foreach name : generators
  executable(name, 'tools' / name + '.c', dependencies: cli_dep, build_by_default: check.found())
endforeach
if check.found()
  foreach name : examples
    executable('example_' + name, 'examples' / name + '.c', dependencies: otmeta_dep)
  endforeach
endif
subdir('tests')
