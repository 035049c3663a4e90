#include "daemon/control/scheduler.h"

#include "daemon/control/dispatch.h"

enum {
    MAX_CLOCK_READINGS = 4
};

static const double margin_seconds = 0.012;
static const double min_sleep_seconds = 0.001;
/* This is one frame at 48 kHz. If the readings of two clocks are further apart, the thread was
 * interrupted between them. */
static const double same_instant_seconds = 2e-5;

/* Holds the same instant on the system's clock and on the engine's frame clock. */
typedef struct {
    Timetag time;
    uint64_t frame;
} Instant;

double scheduler_lead_seconds(const ControlState *control)
{
    if (!jack_host_has_begun(control->host)) {
        return 0;
    }
    return jack_host_period(control->host) / (double)control->session->format.sample_rate +
           margin_seconds;
}

uint64_t scheduler_earliest_frame(const ControlState *control, double lead_seconds)
{
    const Session *session = control->session;
    return engine_report(session->engine).frames +
           (uint64_t)(lead_seconds * session->format.sample_rate);
}

static Instant read_clocks(const JackHost *host)
{
    Instant now = {0};
    for (int i = 0; i < MAX_CLOCK_READINGS; i++) {
        now.time = timetag_now();
        now.frame = jack_host_frame_now(host);
        if (timetag_seconds_until(timetag_now(), now.time) < same_instant_seconds) {
            break;
        }
    }
    return now;
}

static double seconds_to_next_bundle(const ControlState *control, Timetag now)
{
    const ScheduledMessage *next = schedule_next(&control->schedule);
    return next != NULL ? timetag_seconds_until(next->element.time, now) : HUGE_VAL;
}

/* Returns the frame of the next bundle, or UINT64_MAX if no bundle is due. */
static uint64_t due_bundle_frame(const ControlState *control, Instant now, double lead_seconds)
{
    const double seconds = seconds_to_next_bundle(control, now.time);
    if (seconds > lead_seconds) {
        return UINT64_MAX;
    }
    return (uint64_t)fmax(
        1, round((double)now.frame + seconds * control->session->format.sample_rate));
}

static void play_score_line(ControlState *control)
{
    Session *session = control->session;
    Error error;
    if (!score_play_next(session->score, session->scene, &error)) {
        replies_reject(&control->replies, NULL, "a line of the score", error.text);
    }
    control_state_record_requester(control, NULL, "a line of the score");
}

double scheduler_play(ControlState *control, double lead_seconds)
{
    Session *session = control->session;
    const Instant now =
        schedule_next(&control->schedule) != NULL ? read_clocks(control->host) : (Instant){0};
    const uint64_t horizon = scheduler_earliest_frame(control, lead_seconds);
    dispatch_reset_limits(control);
    for (;;) {
        const uint64_t bundle_frame = due_bundle_frame(control, now, lead_seconds);
        const uint64_t line_frame = session_next_score_frame(session);
        if (line_frame <= horizon && line_frame <= bundle_frame) {
            session_schedule_at(session, line_frame);
            play_score_line(control);
        } else if (bundle_frame != UINT64_MAX) {
            session_schedule_at(session, bundle_frame);
            dispatch_next_scheduled(control);
        } else {
            break;
        }
    }
    session_schedule_at(session, AT_ONCE);
    const double frames_to_line = (double)(session_next_score_frame(session) - horizon);
    /* The engine's frame count advances one period at a time, so polling starts one period before
     * the line is due. */
    const double to_line =
        frames_to_line / session->format.sample_rate - (lead_seconds - margin_seconds);
    return fmin(fmax(min_sleep_seconds, to_line),
                seconds_to_next_bundle(control, now.time) - lead_seconds);
}
