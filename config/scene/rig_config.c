#include "config/scene/rig_config.h"

#include "dsp/reverb/convolution.h"
#include "soundfile/response_file.h"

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
