#include "tools/cli/watch/view.h"

#include "tools/cli/watch/header.h"
#include "tools/cli/watch/rows.h"

enum {
    /* From this height there are blank lines between the parts. */
    ROOMY_HEIGHT = 20,
    /* Rejected messages have at most one row in so many, and outputs as much if sources want all.
     */
    REJECTIONS_SHARE = 6,
    OUTPUTS_SHARE = 3,
};

/* In rows, without headings. */
typedef struct {
    size_t sources;
    size_t outputs;
    size_t rejections;
} Shares;

static size_t less(size_t amount, size_t taken)
{
    return amount - smaller(amount, taken);
}

static size_t heading_rows(const Page *page)
{
    return page->height >= ROOMY_HEIGHT ? 2 : 1;
}

static void start_part(Page *page)
{
    if (heading_rows(page) > 1) {
        page_end_line(page);
    }
}

static Shares share_out(View *view, const Page *page, const Mirror *mirror)
{
    const size_t footer_rows = 1;
    size_t room = less(page_rows_left(page), footer_rows + 2 * heading_rows(page));
    Shares shares = {.rejections = smaller(mirror->rejection_count, room / REJECTIONS_SHARE)};
    if (shares.rejections > 0) {
        room = less(room, shares.rejections + heading_rows(page));
    }
    if (view->sources.count + view->outputs.count > room) {
        table_fold(&view->sources);
        table_fold(&view->outputs);
    }
    const size_t for_outputs = larger(room / OUTPUTS_SHARE, less(room, view->sources.count));
    shares.outputs = smaller(view->outputs.count, for_outputs);
    if (shares.outputs == 0) {
        room = less(page_rows_left(page), footer_rows + heading_rows(page));
    }
    shares.sources = smaller(view->sources.count, room - shares.outputs);
    return shares;
}

static size_t first_shown(const View *view, const Table *table, size_t share)
{
    return smaller(view->scroll, table->count - share);
}

static void limit_scroll(View *view, Shares shares)
{
    const size_t hidden_sources = view->sources.count - shares.sources;
    const size_t hidden_outputs = view->outputs.count - shares.outputs;
    view->scroll = smaller(view->scroll, larger(hidden_sources, hidden_outputs));
    view->screenful = hidden_sources >= hidden_outputs ? shares.sources : shares.outputs;
}

static void draw_table(const View *view, Page *page, const Table *table, size_t share)
{
    if (share > 0) {
        start_part(page);
        table_draw(table, page, first_shown(view, table, share), share);
    }
}

static void draw_rejections(Page *page, const Mirror *mirror, size_t share)
{
    if (share == 0) {
        return;
    }
    start_part(page);
    page_item(page, TONE_STRONG, "rejected messages (%.0f in all)",
              fmax(mirror->status.rejected, (double)mirror->rejection_count));
    page_end_line(page);
    for (size_t i = mirror->rejection_count - share; i < mirror->rejection_count; i++) {
        const Rejection *rejection = &mirror->rejections[i];
        if (rejection->sender[0] != '\0') {
            page_put(page, TONE_QUIET, rejection->sender);
            page_move_to(page, page->column + 2);
        }
        if (rejection->address[0] != '\0') {
            page_put(page, TONE_WARNING, rejection->address);
            page_put(page, TONE_PLAIN, ": ");
        }
        page_put(page, TONE_PLAIN, rejection->reason);
        page_end_line(page);
    }
}

/* Returns how many rows of the tables are out of sight. */
static size_t draw_mirror(View *view, Page *page, const Mirror *mirror)
{
    const Survey survey = survey_of(mirror);
    rows_of_sources(&view->sources, &survey);
    rows_of_outputs(&view->outputs, &survey);
    header_draw(page, mirror);
    const Shares shares = share_out(view, page, mirror);
    limit_scroll(view, shares);
    draw_table(view, page, &view->sources, shares.sources);
    draw_table(view, page, &view->outputs, shares.outputs);
    draw_rejections(page, mirror, shares.rejections);
    return view->sources.count - shares.sources + view->outputs.count - shares.outputs;
}

static void draw_absence(Page *page, const Contact *contact)
{
    if (contact->state == CONTACT_CALLING) {
        page_item(page, TONE_PLAIN, "Calling recintod");
    } else {
        page_item(page, TONE_ALARM, "NO DAEMON");
        page_item(page, TONE_PLAIN, "%s", contact->problem.text);
        page_item(page, TONE_PLAIN, "still trying");
    }
    page_end_line(page);
}

static void draw_footer(Page *page, const Contact *contact, size_t hidden_rows)
{
    while (page_rows_left(page) > 1) {
        page_end_line(page);
    }
    if (hidden_rows > 0) {
        page_item(page, TONE_STRONG, "%zu more: arrows scroll", hidden_rows);
    }
    page_item(page, TONE_QUIET, "q quits");
    page_item(page, TONE_QUIET, "%s", contact->name);
    page_end_line(page);
}

void view_draw(View *view, Page *page, const Contact *contact)
{
    size_t hidden_rows = 0;
    if (contact->state == CONTACT_LIVE) {
        hidden_rows = draw_mirror(view, page, &contact->mirror);
    } else {
        draw_absence(page, contact);
    }
    if (page->is_screen) {
        draw_footer(page, contact, hidden_rows);
    }
}
