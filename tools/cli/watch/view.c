#include "tools/cli/watch/view.h"

#include "tools/cli/watch/header.h"
#include "tools/cli/watch/rows.h"

enum {
    /* From this height on, there are blank lines between the sections. */
    ROOMY_HEIGHT = 20,
    /* The available rows are divided by these numbers. That gives the most rows for rejected
     * messages, and the rows for outputs if the sources could fill them all. */
    REJECTIONS_DIVISOR = 6,
    OUTPUTS_DIVISOR = 3,
};

/* Holds the number of rows in each section, without the headings. */
typedef struct {
    size_t sources;
    size_t outputs;
    size_t rejections;
} RowCounts;

static size_t subtract_to_zero(size_t amount, size_t subtracted)
{
    return amount - smaller(amount, subtracted);
}

static size_t heading_rows(const Canvas *canvas)
{
    return canvas->height >= ROOMY_HEIGHT ? 2 : 1;
}

static void start_section(Canvas *canvas)
{
    if (heading_rows(canvas) > 1) {
        canvas_end_line(canvas);
    }
}

static RowCounts allocate_rows(View *view, const Canvas *canvas, const DaemonState *state)
{
    const size_t footer_rows = 1;
    size_t available =
        subtract_to_zero(canvas_rows_left(canvas), footer_rows + 2 * heading_rows(canvas));
    RowCounts counts = {.rejections =
                            smaller(state->rejection_count, available / REJECTIONS_DIVISOR)};
    if (counts.rejections > 0) {
        available = subtract_to_zero(available, counts.rejections + heading_rows(canvas));
    }
    if (view->sources.count + view->outputs.count > available) {
        table_fold(&view->sources);
        table_fold(&view->outputs);
    }
    const size_t for_outputs =
        larger(available / OUTPUTS_DIVISOR, subtract_to_zero(available, view->sources.count));
    counts.outputs = smaller(view->outputs.count, for_outputs);
    if (counts.outputs == 0) {
        available = subtract_to_zero(canvas_rows_left(canvas), footer_rows + heading_rows(canvas));
    }
    counts.sources = smaller(view->sources.count, available - counts.outputs);
    return counts;
}

static size_t first_shown(const View *view, const Table *table, size_t row_count)
{
    return smaller(view->scroll, table->count - row_count);
}

static void limit_scroll(View *view, RowCounts counts)
{
    const size_t hidden_sources = view->sources.count - counts.sources;
    const size_t hidden_outputs = view->outputs.count - counts.outputs;
    view->scroll = smaller(view->scroll, larger(hidden_sources, hidden_outputs));
    view->screenful = hidden_sources >= hidden_outputs ? counts.sources : counts.outputs;
}

static void draw_table(const View *view, Canvas *canvas, const Table *table, size_t row_count)
{
    if (row_count > 0) {
        start_section(canvas);
        table_draw(table, canvas, first_shown(view, table, row_count), row_count);
    }
}

static void draw_rejections(Canvas *canvas, const DaemonState *state, size_t row_count)
{
    if (row_count == 0) {
        return;
    }
    start_section(canvas);
    canvas_item(canvas, STYLE_BOLD, "rejected messages (%.0f in all)",
                fmax(state->status.rejected, (double)state->rejection_count));
    canvas_end_line(canvas);
    for (size_t i = state->rejection_count - row_count; i < state->rejection_count; i++) {
        const RejectionText *rejection = &state->rejections[i];
        if (rejection->sender[0] != '\0') {
            canvas_put(canvas, STYLE_DIM, rejection->sender);
            canvas_move_to(canvas, canvas->column + 2);
        }
        if (rejection->address[0] != '\0') {
            canvas_put(canvas, STYLE_WARNING, rejection->address);
            canvas_put(canvas, STYLE_PLAIN, ": ");
        }
        canvas_put(canvas, STYLE_PLAIN, rejection->reason);
        canvas_end_line(canvas);
    }
}

/* Returns how many rows of the tables are out of sight. */
static size_t draw_state(View *view, Canvas *canvas, const DaemonState *state)
{
    const MixSummary summary = mix_summary_of(state);
    rows_of_sources(&view->sources, &summary);
    rows_of_outputs(&view->outputs, &summary);
    header_draw(canvas, state);
    const RowCounts counts = allocate_rows(view, canvas, state);
    limit_scroll(view, counts);
    draw_table(view, canvas, &view->sources, counts.sources);
    draw_table(view, canvas, &view->outputs, counts.outputs);
    draw_rejections(canvas, state, counts.rejections);
    return view->sources.count - counts.sources + view->outputs.count - counts.outputs;
}

static void draw_disconnected(Canvas *canvas, const WatchClient *client)
{
    if (client->phase == WATCH_CONNECTING) {
        canvas_item(canvas, STYLE_PLAIN, "Calling recintod");
    } else {
        canvas_item(canvas, STYLE_ALARM, "NO DAEMON");
        canvas_item(canvas, STYLE_PLAIN, "%s", client->problem.text);
        canvas_item(canvas, STYLE_PLAIN, "still trying");
    }
    canvas_end_line(canvas);
}

static void draw_footer(Canvas *canvas, const WatchClient *client, size_t hidden_rows)
{
    while (canvas_rows_left(canvas) > 1) {
        canvas_end_line(canvas);
    }
    if (hidden_rows > 0) {
        canvas_item(canvas, STYLE_BOLD, "%zu more: arrows scroll", hidden_rows);
    }
    canvas_item(canvas, STYLE_DIM, "q quits");
    canvas_item(canvas, STYLE_DIM, "%s", client->name);
    canvas_end_line(canvas);
}

void view_draw(View *view, Canvas *canvas, const WatchClient *client)
{
    size_t hidden_rows = 0;
    if (client->phase == WATCH_LIVE) {
        hidden_rows = draw_state(view, canvas, &client->state);
    } else {
        draw_disconnected(canvas, client);
    }
    if (canvas->is_screen) {
        draw_footer(canvas, client, hidden_rows);
    }
}
