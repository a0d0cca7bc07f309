project('otmeta', 'c', version: '0.1.0', license: 'MIT', meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release'])

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64',
  '-DOTMETA_PROJECT_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-Wconversion', '-Wshadow', '-Wformat=2', '-Wvla', '-Wundef',
    '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wwrite-strings',
    '-Wno-missing-field-initializers'),
  language: 'c')
if get_option('libfuzzer')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

libraries = [
  dependency('zlib'), dependency('libbrotlidec'), dependency('libbrotlienc'),
  dependency('freetype2', include_type: 'system'), dependency('libxml-2.0', include_type: 'system'),
  dependency('jansson'), cc.find_library('csv'), cc.find_library('m', required: false),
  dependency('threads'),
]
includes = include_directories(import('fs').is_dir('include') ? ['include', 'src'] : 'src')

core_sources = run_command('sh', '-c', 'ls src/*/*.c | grep -v ^src/cli/', check: true).stdout().split()
core = static_library('otmeta-core', core_sources, include_directories: includes,
  dependencies: libraries, gnu_symbol_visibility: 'hidden', pic: true)
core_dep = declare_dependency(link_with: core, include_directories: includes, dependencies: libraries)

cli_sources = run_command('sh', '-c', 'ls src/cli/*.c | grep -v /main.c', check: false).stdout().split()
cli = static_library('otmeta-cli', cli_sources, dependencies: core_dep)
cli_dep = declare_dependency(link_whole: cli, dependencies: core_dep)
if import('fs').exists('src/cli/main.c')
  otmeta = executable('otmeta', 'src/cli/main.c', dependencies: cli_dep, install: true)
endif

foreach source : run_command('sh', '-c', 'ls tools/*.c', check: false).stdout().split()
  executable(import('fs').stem(source), source, dependencies: cli_dep)
endforeach

subdir('tests')
