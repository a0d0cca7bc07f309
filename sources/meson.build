# Every list of files. A test fails for a C file that is in none of them.

core_sources = files(run_command('sh', '-c', 'ls ../src/*/*.c | grep -v -e src/cli/ -e src/api/', check: false).stdout().split())

api_sources = files(run_command('sh', '-c', 'ls ../src/api/*.c', check: false).stdout().split())

cli_sources = files(run_command('sh', '-c', 'ls ../src/cli/*.c | grep -v /main.c', check: false).stdout().split())

# tools/NAME.c
generators = run_command('sh', '-c', 'ls ../tools/*.c | sed "s,.*/,,;s,.c$,,"', check: false).stdout().split()

# examples/NAME.c
examples = run_command('sh', '-c', 'ls ../examples/*.c | sed "s,.*/,,;s,.c$,,"', check: false).stdout().split()

# tests/unit/test_NAME.c
unit_tests = run_command('sh', '-c', 'ls ../tests/unit/test_*.c | sed "s,.*/test_,,;s,.c$,,"', check: false).stdout().split()

# tests/fuzz/fuzz_NAME.c
fuzz_targets = run_command('sh', '-c', 'ls ../tests/fuzz/fuzz_*.c | sed "s,.*/fuzz_,,;s,.c$,,"', check: false).stdout().split()

manual_pages = files(run_command('sh', '-c', 'ls ../man/*.[1-8]', check: false).stdout().split())

schemas = files(run_command('sh', '-c', 'ls ../schemas/*', check: false).stdout().split())
