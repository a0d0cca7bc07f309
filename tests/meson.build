# unit/test_NAME.c
unit_tests = [
  'api',
  'api_jobs',
  'brotli_corners',
  'brotli_random',
  'checksum',
  'container',
  'contexts',
  'dates',
  'dump_memory',
  'failed_reads',
  'family_faults',
  'faults',
  'measure_memory',
  'name_memory',
  'name_table',
  'round_trip',
  'style_words',
  'values',
]

# fuzz/fuzz_NAME.c
fuzz_targets = [
  'brotli',
  'cff',
  'charstring',
  'csv',
  'font',
  'fvar',
  'json',
  'layout',
  'lint',
  'name',
  'records',
  'stat',
  'values',
  'woff2_glyphs',
  'xml',
]

cases = meson.current_source_dir() / 'cases'
test_dep = declare_dependency(dependencies: core_dep, compile_args: '-DCASES="@0@"'.format(cases))

if get_option('libfuzzer')
  foreach name : fuzz_targets
    executable('fuzz_' + name, f'fuzz/fuzz_@name@.c', dependencies: test_dep,
      link_args: '-fsanitize=fuzzer')
  endforeach
endif

if not check.found()
  subdir_done()
endif

# A test defines __wrap_NAME for each call that tests/unit/test_TOPIC.wrap lists.
unit_main = static_library('unit-main', 'unit/main.c', dependencies: check)
foreach name : unit_tests
  wraps = []
  runs_commands = name == 'family_faults'
  wrap_list = runs_commands ? 'unit/test_faults.wrap' : f'unit/test_@name@.wrap'
  if fs.exists(wrap_list)
    foreach call : fs.read(wrap_list).split()
      # gcov's runtime calls open, where the library calls open64.
      if not (call == 'open' and get_option('b_coverage'))
        wraps += '-Wl,--wrap=' + call
      endif
    endforeach
  endif
  program = executable('test_' + name, f'unit/test_@name@.c', link_whole: unit_main,
    dependencies: [runs_commands ? cli_dep : [], test_dep, check], link_args: wraps)
  test(name, program, suite: 'unit', timeout: 0)
endforeach

replay_main = static_library('replay-main', 'fuzz/replay.c')
foreach name : fuzz_targets
  inputs = [cases]
  foreach folder : ['fuzz/seeds' / name, 'fuzz/inputs' / name]
    if fs.is_dir(folder)
      inputs += meson.current_source_dir() / folder
    endif
  endforeach
  program = executable('replay_' + name, f'fuzz/fuzz_@name@.c', link_whole: replay_main,
    dependencies: test_dep)
  test('replay_' + name, program, args: inputs, suite: 'replay', timeout: 0)
endforeach
