project('otmeta', 'c', version: '0.3.0', license: 'MIT', meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release'])

fs = import('fs')
cc = meson.get_compiler('c')

is_windows = host_machine.system() == 'windows'
is_macos = host_machine.system() == 'darwin'

# On MinGW-w64, asking for X/Open also brings a printf that follows ISO C.
arguments = [
  is_macos ? '-D_DARWIN_C_SOURCE' : '-D_XOPEN_SOURCE=700',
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
if cc.get_id() == 'clang'
  # Unlike gcc in ISO mode, clang fuses a multiplication and an addition on Arm, which rounds
  # differently. Its newer releases also warn of arithmetic on an enum, which C allows.
  arguments += cc.get_supported_arguments('-ffp-contract=off', '-Wno-enum-enum-conversion',
    '-Wno-enum-float-conversion')
endif
if is_windows
  arguments += '-D_WIN32_WINNT=0x0A00'
endif
if get_option('libfuzzer')
  arguments += '-fsanitize=fuzzer-no-link'
endif
add_project_arguments(arguments, language: 'c')

libxml2 = dependency('libxml-2.0', include_type: 'system')
libraries = [
  dependency('zlib'),
  dependency('libbrotlidec'),
  dependency('libbrotlienc'),
  dependency('freetype2', include_type: 'system'),
  libxml2,
  dependency('jansson'),
  dependency('threads'),
  cc.find_library('m', required: false),
]
# iconv is a library of its own on macOS, and where libxml2 brings GNU's with it, as in conda.
if not (is_windows or
        cc.has_function('iconv_open', prefix: '#include <iconv.h>', dependencies: libraries))
  beside_libxml2 = libxml2.get_variable(pkgconfig: 'libdir', default_value: '')
  libraries += declare_dependency(
    link_args: (beside_libxml2 == '' ? [] : ['-L' + beside_libxml2]) + ['-liconv'])
endif
public_includes = include_directories('include')
includes = [public_includes, include_directories('src')]

subdir('src')

# The command, the generators and the tests link this, and see every internal function. It is
# built without LTO, since the static library is made by linking its machine code.
core = static_library('otmeta-core', core_sources, api_sources, include_directories: includes,
  dependencies: libraries, gnu_symbol_visibility: 'hidden', pic: true,
  c_args: cc.get_supported_arguments('-fno-lto'))
core_dep = declare_dependency(link_with: core, include_directories: includes,
  dependencies: libraries)

cli = static_library('otmeta-cli', cli_sources, dependencies: core_dep, build_by_default: false)
cli_dep = declare_dependency(link_whole: cli, dependencies: core_dep)

# The command loads libxml2 on first use, if a trial shows that it can be found that way. Its own
# copy of xml_library.c then outranks the library's. See src/formats/xml/xml_library.h.
command_sources = ['src/cli/main.c']
command_arguments = []
dl = cc.find_library('dl', required: false)
if get_option('lazy_libxml2') and meson.can_run_host_binaries() and not (is_windows or is_macos)
  soname = libxml2.version().version_compare('>=2.14') ? 'libxml2.so.16' : 'libxml2.so.2'
  trial = cc.run(
    '#include <dlfcn.h>\nint main(void) { return !dlopen("@0@", RTLD_LAZY); }'.format(soname),
    dependencies: dl, name: 'loading ' + soname)
  if trial.compiled() and trial.returncode() == 0
    command_sources += 'src/formats/xml/xml_library.c'
    command_arguments += '-DLAZY_LIBXML2="@0@"'.format(soname)
  endif
endif
executable('otmeta', command_sources, c_args: command_arguments, dependencies: [cli_dep, dl],
  install: not meson.is_subproject(), build_by_default: not meson.is_subproject())

# Each library takes the API, and of the rest only the files that it needs.
api_objects = core.extract_objects(api_sources)
version_script = meson.current_source_dir() / 'packaging/libotmeta.map'
export_arguments = cc.get_supported_link_arguments('-Wl,--version-script=' + version_script)

subdir('python/otmeta')
if get_option('wheel')
  subdir_done()
endif
subdir('packaging')

check = dependency('check', required: get_option('tests').disable_auto_if(meson.is_subproject()))
subdir('tools')
subdir('examples')
subdir('tests')
