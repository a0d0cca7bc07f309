check = dependency('check')
cases = meson.current_source_dir() / 'cases'
foreach source : run_command('sh', '-c', 'ls unit/test_*.c', check: false).stdout().split()
  name = import('fs').stem(source)
  test(name, executable(name, source, 'unit/main.c', dependencies: [core_dep, check],
    c_args: '-DCASES="@0@"'.format(cases)))
endforeach
