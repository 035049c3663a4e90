#include "config/scene/plan.h"

#include "dsp/reverb/convolution.h"
#include "soundfile/response_file.h"

static void undo_number(double *number, double failed, double good)
{
    *number = *number == failed ? good : *number;
}

static void undo_file(NamedFile *file, const NamedFile *failed, const NamedFile *good)
{
    *file = file->stamp == failed->stamp ? *good : *file;
}

static void undo_binaural(BinauralPlan *plan, const BinauralPlan *failed, const BinauralPlan *good)
{
    undo_file(&plan->hrtf, &failed->hrtf, &good->hrtf);
    undo_number(&plan->equalisation, failed->equalisation, good->equalisation);
    undo_number(&plan->taps, failed->taps, good->taps);
    undo_number(&plan->radius, failed->radius, good->radius);
    undo_number(&plan->has_near_field, failed->has_near_field, good->has_near_field);
}

static void undo_ambisonic(AmbisonicPlan *plan, const AmbisonicPlan *failed,
                           const AmbisonicPlan *good)
{
    undo_number(&plan->order, failed->order, good->order);
    undo_number(&plan->decoder, failed->decoder, good->decoder);
    undo_number(&plan->weights, failed->weights, good->weights);
    undo_number(&plan->format, failed->format, good->format);
    undo_number(&plan->is_open, failed->is_open, good->is_open);
}

static void undo_reverb(ReverbPlan *reverb, const ReverbPlan *failed, const ReverbPlan *good)
{
    undo_number(&reverb->type, failed->type, good->type);
    undo_number(&reverb->format, failed->format, good->format);
    undo_file(&reverb->file, &failed->file, &good->file);
}

void plan_undo(Plan *plan, const Plan *failed, const Plan *good)
{
    if (plan->venue_changes == failed->venue_changes) {
        plan->venue = good->venue;
        plan->venue_changes = good->venue_changes;
    }
    undo_binaural(&plan->binaural, &failed->binaural, &good->binaural);
    undo_number(&plan->headphones.mode, failed->headphones.mode, good->headphones.mode);
    undo_file(&plan->headphones.equaliser, &failed->headphones.equaliser,
              &good->headphones.equaliser);
    undo_ambisonic(&plan->ambisonic, &failed->ambisonic, &good->ambisonic);
    undo_reverb(&plan->reverb, &failed->reverb, &good->reverb);
}

bool plan_read_response(const Plan *plan, const ReturnLayout *return_layout, unsigned sample_rate,
                        Response *response, Error *error)
{
    const ReverbPlan *reverb = &plan->reverb;
    const bool is_read = response_read(response, reverb->file.name, (ResponseFormat)reverb->format,
                                       sample_rate, error) &&
                         (reverb->type != REVERB_CONVOLUTION ||
                          convolution_accepts(response, return_layout, error) ||
                          FAIL_AT(error, "%s", reverb->file.name));
    return is_read || fail_from(&reverb->file.origin, error);
}

bool plan_has_same_ambisonics(const Plan *first, const Plan *second)
{
    const AmbisonicPlan *a = &first->ambisonic;
    const AmbisonicPlan *b = &second->ambisonic;
    return a->order == b->order && a->decoder == b->decoder && a->weights == b->weights &&
           a->format == b->format && a->is_open == b->is_open;
}

bool plan_has_same_hrtf(const BinauralPlan *first, const BinauralPlan *second)
{
    return first->hrtf.stamp == second->hrtf.stamp && first->equalisation == second->equalisation &&
           first->taps == second->taps && first->radius == second->radius &&
           first->has_near_field == second->has_near_field;
}

bool plan_has_same_headphones(const Plan *first, const Plan *second)
{
    return plan_has_same_hrtf(&first->binaural, &second->binaural) &&
           plan_monitor_mode(first) == plan_monitor_mode(second) &&
           first->headphones.equaliser.stamp == second->headphones.equaliser.stamp;
}

ReverbType plan_playable_reverb(const ReverbPlan *reverb, ReverbType playing)
{
    if (reverb->type != REVERB_CONVOLUTION || reverb->file.name[0] != '\0') {
        return (ReverbType)reverb->type;
    }
    return playing == REVERB_CONVOLUTION ? REVERB_OFF : playing;
}

MonitorMode plan_monitor_mode(const Plan *plan)
{
    return plan->venue.is_headphones ? MONITOR_OFF : (MonitorMode)plan->headphones.mode;
}

bool plan_has_ears(const Plan *plan)
{
    return plan->venue.is_headphones || plan_monitor_mode(plan) != MONITOR_OFF;
}

size_t plan_outside_channels(const Plan *plan)
{
    return plan->ambisonic.is_open != 0 ? harmonic_count((size_t)plan->ambisonic.order) : 0;
}

bool plan_to_hoa_bus_setup(const Plan *plan, HoaBusSetup *setup, Error *error)
{
    const AmbisonicPlan *own = &plan->ambisonic;
    *setup = (HoaBusSetup){
        .decoder = {(unsigned)own->order, (DecoderKind)own->decoder, (Weights)own->weights, NULL},
        .is_open = own->is_open != 0,
        .input_format = own->has_fuma_input ? FORMAT_FUMA : (BusFormat)own->format,
        .output_format = (BusFormat)own->format,
    };
    if (setup->is_open && setup->output_format == FORMAT_FUMA && own->order > MAX_FUMA_ORDER) {
        error_set(error,
                  "FuMa goes up to order %d, and /ambisonic/order is %g; lower it, or use ambix",
                  MAX_FUMA_ORDER, own->order);
        return fail_from(&own->origin, error);
    }
    if (setup->decoder.kind == DECODER_FILE && plan->venue.decoder_file[0] == '\0' &&
        !plan->venue.is_headphones) {
        error_set(error,
                  "/ambisonic/decoder is file, and this layout has none; expected an AmbDec or "
                  "IEM layout with a decoder, or /ambisonic/file");
        return fail_from(&own->origin, error);
    }
    return true;
}
