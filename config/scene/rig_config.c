#include "config/scene/rig_config.h"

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

static void undo_binaural(BinauralConfig *binaural, const BinauralConfig *failed,
                          const BinauralConfig *good)
{
    undo_file(&binaural->hrtf, &failed->hrtf, &good->hrtf);
    undo_number(&binaural->equalisation, failed->equalisation, good->equalisation);
    undo_number(&binaural->taps, failed->taps, good->taps);
    undo_number(&binaural->radius, failed->radius, good->radius);
    undo_number(&binaural->has_near_field, failed->has_near_field, good->has_near_field);
}

static void undo_ambisonic(AmbisonicConfig *ambisonic, const AmbisonicConfig *failed,
                           const AmbisonicConfig *good)
{
    undo_number(&ambisonic->order, failed->order, good->order);
    undo_number(&ambisonic->decoder, failed->decoder, good->decoder);
    undo_number(&ambisonic->weights, failed->weights, good->weights);
    undo_number(&ambisonic->format, failed->format, good->format);
    undo_number(&ambisonic->is_open, failed->is_open, good->is_open);
}

static void undo_reverb(ReverbConfig *reverb, const ReverbConfig *failed, const ReverbConfig *good)
{
    undo_number(&reverb->type, failed->type, good->type);
    undo_number(&reverb->format, failed->format, good->format);
    undo_file(&reverb->file, &failed->file, &good->file);
}

void rig_config_undo(RigConfig *rig_config, const RigConfig *failed, const RigConfig *good)
{
    if (rig_config->venue_changes == failed->venue_changes) {
        rig_config->venue = good->venue;
        rig_config->venue_changes = good->venue_changes;
    }
    undo_binaural(&rig_config->binaural, &failed->binaural, &good->binaural);
    undo_number(&rig_config->headphones.mode, failed->headphones.mode, good->headphones.mode);
    undo_file(&rig_config->headphones.equaliser, &failed->headphones.equaliser,
              &good->headphones.equaliser);
    undo_ambisonic(&rig_config->ambisonic, &failed->ambisonic, &good->ambisonic);
    undo_reverb(&rig_config->reverb, &failed->reverb, &good->reverb);
}

bool rig_config_read_response(const RigConfig *rig_config, const ReturnLayout *return_layout,
                              unsigned sample_rate, ImpulseResponse *response, Error *error)
{
    const ReverbConfig *reverb = &rig_config->reverb;
    const bool is_read = response_read(response, reverb->file.name, (ResponseFormat)reverb->format,
                                       sample_rate, error) &&
                         (reverb->type != REVERB_CONVOLUTION ||
                          convolution_accepts(response, return_layout, error) ||
                          FAIL_AT(error, "%s", reverb->file.name));
    return is_read || fail_from(&reverb->file.origin, error);
}

bool rig_config_has_same_ambisonics(const RigConfig *first, const RigConfig *second)
{
    const AmbisonicConfig *a = &first->ambisonic;
    const AmbisonicConfig *b = &second->ambisonic;
    return a->order == b->order && a->decoder == b->decoder && a->weights == b->weights &&
           a->format == b->format && a->is_open == b->is_open;
}

bool rig_config_has_same_hrtf(const BinauralConfig *first, const BinauralConfig *second)
{
    return first->hrtf.stamp == second->hrtf.stamp && first->equalisation == second->equalisation &&
           first->taps == second->taps && first->radius == second->radius &&
           first->has_near_field == second->has_near_field;
}

bool rig_config_has_same_headphones(const RigConfig *first, const RigConfig *second)
{
    return rig_config_has_same_hrtf(&first->binaural, &second->binaural) &&
           rig_config_monitor_mode(first) == rig_config_monitor_mode(second) &&
           first->headphones.equaliser.stamp == second->headphones.equaliser.stamp;
}

ReverbType rig_config_playable_reverb(const ReverbConfig *reverb, ReverbType playing)
{
    if (reverb->type != REVERB_CONVOLUTION || reverb->file.name[0] != '\0') {
        return (ReverbType)reverb->type;
    }
    return playing == REVERB_CONVOLUTION ? REVERB_OFF : playing;
}

MonitorMode rig_config_monitor_mode(const RigConfig *rig_config)
{
    return rig_config->venue.is_headphones ? MONITOR_OFF : (MonitorMode)rig_config->headphones.mode;
}

bool rig_config_has_headphone_output(const RigConfig *rig_config)
{
    return rig_config->venue.is_headphones || rig_config_monitor_mode(rig_config) != MONITOR_OFF;
}

size_t rig_config_external_channels(const RigConfig *rig_config)
{
    return rig_config->ambisonic.is_open != 0 ? harmonic_count((size_t)rig_config->ambisonic.order)
                                              : 0;
}

bool rig_config_to_hoa_bus_setup(const RigConfig *rig_config, HoaBusSetup *setup, Error *error)
{
    const AmbisonicConfig *ambisonic = &rig_config->ambisonic;
    *setup = (HoaBusSetup){
        .decoder = {(unsigned)ambisonic->order, (DecoderKind)ambisonic->decoder,
                    (DecoderWeighting)ambisonic->weights, NULL},
        .is_open = ambisonic->is_open != 0,
        .input_format = ambisonic->has_fuma_input ? FORMAT_FUMA : (BusFormat)ambisonic->format,
        .output_format = (BusFormat)ambisonic->format,
    };
    if (setup->is_open && setup->output_format == FORMAT_FUMA &&
        ambisonic->order > MAX_FUMA_ORDER) {
        error_set(error,
                  "FuMa goes up to order %d, and /ambisonic/order is %g; lower it, or use ambix",
                  MAX_FUMA_ORDER, ambisonic->order);
        return fail_from(&ambisonic->origin, error);
    }
    if (setup->decoder.kind == DECODER_FILE && rig_config->venue.decoder_file[0] == '\0' &&
        !rig_config->venue.is_headphones) {
        error_set(error,
                  "/ambisonic/decoder is file, and this layout has none; expected an AmbDec or "
                  "IEM layout with a decoder, or /ambisonic/file");
        return fail_from(&ambisonic->origin, error);
    }
    return true;
}
