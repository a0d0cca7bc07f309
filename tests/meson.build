fs = import('fs')
check = dependency('check', required: get_option('tests'))
cases = meson.current_source_dir() / 'cases'
cases_argument = '-DCASES="@0@"'.format(cases)

if check.found()
  foreach source : run_command('sh', '-c', 'ls unit/test_*.c', check: false).stdout().split()
    name = fs.stem(source)
    test(name, executable(name, source, 'unit/main.c', dependencies: [core_dep, check],
      c_args: cases_argument), suite: 'unit', timeout: 0)
  endforeach
endif

foreach source : run_command('sh', '-c', 'ls fuzz/fuzz_*.c', check: false).stdout().split()
  name = fs.stem(source).substring(5)
  if get_option('libfuzzer')
    executable('fuzz_' + name, source, dependencies: core_dep, c_args: cases_argument,
      link_args: '-fsanitize=fuzzer')
    continue
  endif
  inputs = [cases]
  foreach folder : ['fuzz/seeds' / name, 'fuzz/inputs' / name]
    if fs.is_dir(folder)
      inputs += meson.current_source_dir() / folder
    endif
  endforeach
  test('replay_' + name, executable('replay_' + name, source, 'fuzz/replay.c',
    dependencies: core_dep, c_args: cases_argument), args: inputs, suite: 'replay', timeout: 0)
endforeach
