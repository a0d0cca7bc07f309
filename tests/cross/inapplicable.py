"""A pytest plugin that skips the tests which do not apply to another system's build, and says why.

Each entry is the start of a test's id below tests/, in which `...` stands for any text.
"""

import re

import pytest
from builds import TARGET

EVERYWHERE = {
    "It judges the source or the native build folder, not the command.": """
        project/test_generated.py
        library/test_install.py
        project/test_layout.py
    """,
}

WINDOWS = {
    "It needs a POSIX shell. test_windows.py tries cmd.exe and an editor of Windows.": """
        project/test_completions.py
        commands/test_edit.py
        rules/test_check.py::test_the_command_can_be_pasted
        rules/test_check_output.py::test_edit_ends_by
        formats/test_record_tables.py::test_edit_removes
    """,
    "It reads a printed command as a POSIX shell would, and Windows quotes it in its own way.": """
        rules/test_advice.py::test_a_family_gets_one_command_for_its_line
        rules/test_advice.py::test_a_missing_version_is_spelt
        rules/test_advice.py::test_missing_names_are_built
        rules/test_check_output.py::test_a_report_grows_as_the_faces_do
    """,
    "Windows does not say where in a text its decoding failed.": """
        formats/test_patch_files.py::test_a_refusal_names_the_line_and_the_cause[half of UTF-16]
    """,
    "A file's name there is Unicode, with no control character, quote or space at its end.": """
        commands/test_batch.py::test_paths_come_from_a_list
        commands/test_batch.py::test_a_listed_path_may_stand_in_quotes
        rules/test_check_output.py::test_an_annotation_is_one_line
        commands/test_command_line.py::test_names_and_file_names_cannot_steer
        commands/test_reading.py::test_no_name_sends_control_sequences
        commands/test_runs.py::test_a_message_in_json_has_its_whole_place
        formats/test_spreadsheet_locales.py::test_a_file_name_that_is_not_utf8
        formats/test_spreadsheet_locales.py::test_a_list_of_files_may_be_typed_loosely
    """,
    "A command line of Windows holds at most 32,767 characters.": """
        commands/test_names.py::test_a_refused_name_leaves_the_font[['name.9=xxx
        commands/test_names.py::test_a_refused_name_leaves_the_font[['name.7=777
        commands/test_names.py::test_thousands_of_records
        rules/test_browsers.py::test_a_woff2_with_metadata_longer
        rules/test_browsers.py::test_names_that_are_stored_once
        rules/test_sanitizer.py::test_check_says_what_the_sanitizer_does
    """,
    "A backslash is a slash there, so the path is printed as it was given.": """
        formats/test_csv.py::test_a_table_is_read_however_it_was_saved[backslashes]
    """,
    "Windows has no FIFO and no /dev.": """
        commands/test_batch.py::test_a_slow_batch_shows_a_bar
        commands/test_batch.py::test_an_interrupt_does_not_wait
        commands/test_command_line.py::test_a_font_is_neither_written_to_a_terminal
        commands/test_files.py::test_a_fifo_is_written_to
        commands/test_files.py::test_a_path_may_lead_to_a_pipe
        commands/test_runs.py::test_a_stream_that_is_named_by_a_path
        commands/test_runs.py::test_a_font_on_standard_input_is_replaced
        commands/test_runs.py::test_a_pipe_that_blocks
        commands/test_runs.py::test_a_dry_run_fails_as_the_real_run_does[mkfifo
    """,
    "Windows has no signals and no ulimit. test_windows.py tries Ctrl-C.": """
        commands/test_command_line.py::test_a_file_size_limit
        commands/test_files.py::test_a_write_that_runs_out_of_room
        commands/test_runs.py::test_a_stopped_run
        commands/test_runs.py::test_a_run_whose_reader_has_gone
        commands/test_runs.py::test_a_signal_that_was_ignored
        commands/test_whole_families.py::test_an_interrupt_leaves
        commands/test_runs.py::test_threads_fit_the_limit
        commands/test_whole_families.py::test_a_large_family_needs_no_descriptor
    """,
    "Windows names its temporary folder with TMP.": """
        commands/test_files.py::test_a_large_font_from_a_pipe_is_held
    """,
    "Wine does not show a symlink of Linux as a link.": """
        commands/test_batch.py::test_symlinks_in_a_directory
        commands/test_batch.py::test_a_folder_of_skipped_symlinks
        commands/test_batch.py::test_a_file_named_twice
        commands/test_files.py::...symlink
        formats/test_dump_folders.py::test_a_font_and_a_link_to_it
        commands/test_whole_families.py::...symlink
        commands/test_runs.py::test_a_dry_run_fails_as_the_real_run_does[ln -s
    """,
    "Wine's server opens the files, so the test's own modes, owners and flock do not bind it.": """
        commands/test_files.py::test_the_mode_is_kept
        commands/test_files.py::test_a_new_file_follows_the_umask
        commands/test_files.py::test_a_copy_gets_the_mode
        commands/test_files.py::...owner
        commands/test_files.py::test_a_read_only_
        commands/test_files.py::test_a_lock_that_is_never_released
        commands/test_whole_families.py::test_a_lock_on_the_last_face
        commands/test_runs.py::test_a_dry_run_fails_as_the_real_run_does[... 555 ...io-error]
    """,
    "Wine's console adds escapes of its own. test_windows.py tries colour.": """
        commands/test_command_line.py::test_colour_is_for_a_terminal
    """,
    "Wine itself decodes the arguments by the locale.": """
        commands/test_command_line.py::test_locale_and_time_zone
    """,
}

MUSL = {
    "musl's iconv lacks Mac Roman, and lets a broken pair of Shift-JIS pass.": """
        formats/test_spreadsheet_locales.py::test_an_encoding_that_is_named_is_read[...-macintosh]
        formats/test_spreadsheet_locales.py::test_an_encoding_that_cannot_read...[shift_jis]
    """,
}

EMULATED = {
    "Debian's cross libc comes without iconv's modules.": """
        commands/test_batch.py::test_a_list_is_decoded_as_a_table_is
        formats/test_csv.py::test_a_table_is_read_however_it_was_saved[...UTF-16
        formats/test_patch_files.py::test_a_refusal_names_the_line_and_the_cause[...UTF-
        formats/test_patch_files.py::test_however_a_patch_was_saved...UTF-16
        formats/test_spreadsheet_locales.py::test_an_encoding_that_is_named_is_read
    """,
    "QEMU and its launcher need descriptors of their own.": """
        commands/test_runs.py::test_threads_fit_the_limit_on_open_files
        commands/test_whole_families.py::test_a_large_family_needs_no_descriptor
    """,
}

REASONS = EVERYWHERE | {"windows": WINDOWS, "static": MUSL, "s390x": EMULATED}[TARGET]
SKIPS = [
    (re.compile(".*".join(map(re.escape, f"tests/{line.strip()}".split("...")))), reason)
    for reason, lines in REASONS.items()
    for line in lines.strip().splitlines()
]


def pytest_ignore_collect(collection_path):
    """These load the native library on import, so a skip would come too late."""
    others = ["test_library.py", "test_python.py", "test_doors.py"]
    others += [] if TARGET == "windows" else ["test_windows.py"]
    return collection_path.name in others or None


def pytest_collection_modifyitems(items):
    for item in items:
        for pattern, reason in SKIPS:
            if pattern.match(item.nodeid):
                item.add_marker(pytest.mark.skip(reason=reason))
