#include "cli/batch/batch.h"

#include "base/text.h"
#include "cli/batch/streams.h"
#include "cli/commands/editor.h"
#include "jobs/edit.h"
#include "system/conventions.h"
#include "system/process.h"

/* With no one at a terminal, an editor that always changes the file would never let us stop. */
enum {
    MOST_UNATTENDED_ROUNDS = 8
};

struct session {
    struct invocation *invocation;
    const char *path;
    /* The font as it was dumped. The edits are what differs from this one, and they are applied to
     * whatever the file holds by then. */
    struct font *font;
    const bool *faces;
    struct draft draft;
    struct buffer dump;
    struct buffer text; /* what the editor left */
    struct patch_file *file;
    struct patch patch;
    bool has_unsaved_edits;
    bool may_be_open; /* the editor left the file as it was, and may not have waited */
};

/* Better said before the editing than after it. Its warnings are left to the real run. */
static bool check_writable(const struct session *session)
{
    const struct invocation *invocation = session->invocation;
    struct report trial = {.is_strict = invocation->request.strict.is_on};
    struct sink_options options = {.force = invocation->request.force.is_on};
    bool ok = sink_foresee(session->path, options, &trial);
    if (!ok)
        print_messages(invocation, &trial);
    report_free(&trial);
    return ok;
}

static bool begin(struct session *session)
{
    struct report *report = session->invocation->report;
    struct dump_options options = {0};
    if (!request_dump_options(&session->invocation->request, &options, report))
        return false;
    struct selection wanted = {session->invocation->request.face};
    struct place old = report_enter_font(report, session->path);
    bool ok = font_open_path(&session->font, session->path, report) && check_writable(session) &&
              (wanted.face == ALL_FACES ||
               where_select(wanted, session->font, &session->faces, report) == LOOKUP_FOUND);
    ok = ok && (SYSTEM_REPLACES_OPEN_FILES || source_let_go(font_source(session->font), report));
    options.faces = session->faces;
    ok = ok && dump_font(session->font, &options, &session->dump, report);
    report_restore(report, old);
    return ok && draft_create(&session->draft, session->path, report) &&
           draft_write(&session->draft, buffer_span(&session->dump), report);
}

static void forget_patch(struct session *session)
{
    patch_free(&session->patch);
    patch_file_free(session->file);
    session->file = NULL;
    session->patch = (struct patch){.options = session->invocation->request.patch.options};
    session->patch.options.faces = session->faces;
}

static bool read_patch(struct session *session, struct report *report)
{
    struct patch_file_options options = {.name = buffer_string(&session->draft.path),
                                         .now = session->invocation->request.patch.options.now,
                                         .replace_names = true,
                                         .is_fresh = true};
    struct source *source = NULL;
    /* The text is UTF-8 by now, and the mark outranks whatever encoding it declares. */
    struct buffer marked = {0};
    buffer_append_string(&marked, UTF8_MARK);
    buffer_append_span(&marked, buffer_span(&session->text));
    forget_patch(session);
    bool ok = (!marked.failed || report_no_memory(report)) &&
              source_open_memory(&source, buffer_span(&marked), report) &&
              patch_file_parse(&session->file, source, &options, report) &&
              patch_file_resolve(session->file, session->font, &session->patch, report);
    source_close(source);
    buffer_free(&marked);
    return ok;
}

/* Finds the values that the font refuses. Its warnings are left to the real run. */
static bool try_patch(struct session *session, struct report *mistakes)
{
    struct report trial = {0};
    bool ok = edit_rehearse(&session->patch, session->font, &trial);
    if (!ok) {
        report_free(mistakes);
        *mistakes = trial;
    } else {
        report_free(&trial);
    }
    return ok;
}

enum round {
    ROUND_UNEDITED,
    ROUND_READY,
    ROUND_MISTAKEN,
    ROUND_FAILED
};

static enum round check_text(struct session *session)
{
    struct report mistakes = {0};
    enum round round = ROUND_READY;
    if (!read_patch(session, &mistakes) || !try_patch(session, &mistakes))
        round = draft_mark(&session->draft, buffer_span(&session->text), &mistakes,
                           session->invocation->report)
                    ? ROUND_MISTAKEN
                    : ROUND_FAILED;
    print_messages(session->invocation, &mistakes);
    return round;
}

static enum round edit_once(struct session *session)
{
    struct report *report = session->invocation->report;
    print_messages(session->invocation, report);
    bool editor_succeeded = draft_edit(&session->draft, report);
    struct buffer offered = session->text;
    session->text = (struct buffer){0};
    bool is_read = draft_read(&session->draft, &session->text, report);
    struct span text = buffer_span(&session->text);
    bool gave_up = span_equal(text, buffer_span(&offered));
    buffer_free(&offered);

    session->has_unsaved_edits =
        !is_read || (text_trim(text).size && !span_equal(text, buffer_span(&session->dump)));
    session->may_be_open = editor_succeeded && span_equal(text, buffer_span(&session->dump));
    if (!editor_succeeded || !is_read)
        return ROUND_FAILED;
    if (!session->has_unsaved_edits)
        return ROUND_UNEDITED;
    return gave_up ? ROUND_FAILED : check_text(session);
}

static enum exit_code edit_and_save(struct session *session)
{
    struct invocation *invocation = session->invocation;
    enum round round = edit_once(session);
    for (int count = 1; round == ROUND_MISTAKEN &&
                        (system_is_terminal(STANDARD_INPUT) || count < MOST_UNATTENDED_ROUNDS);
         count++)
        round = edit_once(session);
    if (round == ROUND_UNEDITED) {
        if (session->may_be_open)
            report_notice(
                invocation->report, "nothing-edited",
                "nothing was edited, so the font is unchanged; if your editor still has "
                "%s open, save it and give it to 'otmeta apply --replace-names', and next "
                "time make the editor wait, as 'code --wait' does",
                buffer_string(&session->draft.path));
        else
            report_notice(invocation->report, "nothing-edited",
                          "the file was emptied, so the font is unchanged");
        return EXIT_FINE;
    }
    if (round != ROUND_READY)
        return EXIT_TROUBLE;
    invocation->request.in_place = invocation->lists_changes = true;
    enum exit_code code =
        patch_include(&invocation->request.patch, &session->patch, invocation->report)
            ? edit_fonts(invocation, paths_after(invocation, 0), &values_job)
            : EXIT_TROUBLE;
    session->has_unsaved_edits = code != EXIT_FINE;
    return code;
}

static enum exit_code run_edit(struct invocation *invocation)
{
    if (invocation->operand_count != 1 || is_standard_stream(invocation->operands[0]))
        return usage_error(invocation, "name one font file, which is edited in place");
    struct session session = {.invocation = invocation, .path = invocation->operands[0]};
    enum exit_code code = begin(&session) ? edit_and_save(&session) : EXIT_TROUBLE;
    if (session.has_unsaved_edits)
        report_error(invocation->report, "edits-kept",
                     "the font is unchanged, and your edits are kept in %s; 'otmeta apply "
                     "--replace-names' takes that file",
                     buffer_string(&session.draft.path));
    draft_close(&session.draft, session.has_unsaved_edits || session.may_be_open);
    forget_patch(&session);
    font_close(session.font);
    buffer_free(&session.dump);
    buffer_free(&session.text);
    return code;
}

const struct command edit_command = {
    .name = "edit",
    .operands = "FONT",
    .summary = "Edit a font's metadata in a text editor, in place",
    .description =
        "Opens the font's dump in $VISUAL, $EDITOR or vi, and applies it when the editor ends. "
        "Deleting a name, an instance or another record removes it; deleting any other field "
        "leaves it alone. If the font has changed meanwhile, only the fields that you edited are "
        "applied. It ends by "
        "listing what it changed.\n\n"
        "After a mistake the file opens again, with each error marked on its line. Leave it as it "
        "is to give up: the font is unchanged, and the file is kept for 'otmeta apply'.",
    .examples = "otmeta edit Font.ttf\n"
                "otmeta edit -t OS/2 -y 1 Fonts.ttc",
    .taker = FOR_EDIT,
    .run = run_edit,
};
