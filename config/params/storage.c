#include "config/params/storage.h"

#include <string.h>

#include "base/text.h"
#include "config/params/defaults.h"
#include "dsp/methods/common/method.h"
#include "hrtf/files/load.h"

/* Switches and choices fade in this time whatever /smoothing is, because a mute must not be
 * slow. */
static const double switching_seconds = 0.02;

Change storage_change_for(const Scene *scene, const Setting *setting)
{
    const Value *value = &setting->value;
    double seconds = switching_seconds;
    if ((setting->target.parameter->flags & GLIDES) != 0) {
        seconds = value->has_glide ? value->glide_seconds : scene->smoothing_seconds;
    }
    return (Change){
        .control = setting->target.parameter->control,
        .index = (uint32_t)target_object_index(setting->target),
        .seconds = (float)seconds,
        .is_glide = value->has_glide && seconds > 0,
    };
}

static void post_number(Scene *scene, const Setting *setting, double number)
{
    Change change = storage_change_for(scene, setting);
    change.values[0] = (float)number;
    if (change.control != CONTROL_NONE) {
        outbox_post(scene->outbox, &change);
    }
}

void storage_get_number(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    value->numbers[0] = *(const double *)field;
}

void storage_get_numbers(const void *field, const Parameter *parameter, Value *value)
{
    memcpy(value->numbers, field, parameter_number_count(parameter) * sizeof(double));
}

static void set_number(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    post_number(scene, setting, setting->value.numbers[0]);
}

const Storage as_number = {.set = set_number, .get = storage_get_number};

static void set_panic(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = 1;
    post_number(scene, setting, 1);
    outbox_post(scene->outbox, &(Change){.control = CONTROL_PANIC});
}

const Storage as_panic = {.set = set_panic};

static void post_mute(Scene *scene, size_t index)
{
    const Source *source = &scene->sources[index];
    const Change change = {.control = CONTROL_MUTE,
                           .index = (uint32_t)index,
                           .values = {(float)fmax(source->mute, source->is_parked)},
                           .seconds = (float)switching_seconds};
    outbox_post(scene->outbox, &change);
}

/* Sets `mute` or `parked`. Either of them silences the source. */
static void set_mute(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    post_mute(scene, setting->target.index);
}

const Storage as_mute = {.set = set_mute, .get = storage_get_number};

static double method_of(const Source *source)
{
    if (source->is_lfe != 0) {
        return METHOD_LFE;
    }
    if (source->ear != SIDE_NONE) {
        return source->ear == SIDE_LEFT ? METHOD_LEFT_EAR : METHOD_RIGHT_EAR;
    }
    return source->method == 0 ? METHOD_VBAP : source->method - 1;
}

/* Sets `method`, `lfe` or `ear`. The last two override the method. */
static void set_method(Scene *scene, void *field, const Setting *setting)
{
    *(double *)field = setting->value.numbers[0];
    post_number(scene, setting, method_of(&scene->sources[setting->target.index]));
}

const Storage as_method = {.set = set_method, .get = storage_get_number};

static void set_direct_output(Scene *scene, void *field, const Setting *setting)
{
    const double output = setting->value.numbers[0];
    *(double *)field = output;
    scene->sources[setting->target.index].direct_output_origin = setting->context->origin;
    post_number(scene, setting, output == 0 ? (double)setting->target.index : output - 1);
}

const Storage as_direct_output = {.set = set_direct_output, .get = storage_get_number};

static void post_coordinates(Scene *scene, Change change, const Position *position, size_t first,
                             size_t count)
{
    const ControlId first_control = change.control;
    change.form = position->form;
    for (size_t i = 0; i < 3; i++) {
        change.values[i] = (float)position->coordinates[i];
    }
    for (size_t i = first; i < first + count; i++) {
        change.control = (ControlId)(first_control + i);
        outbox_post(scene->outbox, &change);
    }
}

void storage_post_position(Scene *scene, const Setting *setting)
{
    const Position *position = setting->target.parameter->scope == SCOPE_GROUP
                                   ? &storage_scene_object(scene, setting)->centre
                                   : &scene->sources[setting->target.index].position;
    Change change = storage_change_for(scene, setting);
    change.control = CONTROL_FIRST_COORDINATE;
    post_coordinates(scene, change, position, 0, 3);
}

/* Angles are expensive to compute, so the previous ones are stored only when the new point is on
 * the vertical axis, where it has no azimuth of its own. */
static void remember_angles(Position *position, const Position *before)
{
    const double *xyz = position->coordinates;
    if (position->form == FORM_CARTESIAN && before->form == FORM_CARTESIAN &&
        fabs(xyz[0]) <= NEGLIGIBLE && fabs(xyz[1]) <= NEGLIGIBLE) {
        position->last_polar = polar_from_vector(position_vector(before), before->last_polar);
    }
}

static void set_position(Scene *scene, void *field, const Setting *setting)
{
    const Parameter *parameter = setting->target.parameter;
    const size_t count = parameter_number_count(parameter);
    Position *position = field;
    const Position before = *position;
    const bool keeps_form = before.form == parameter->form;
    *position = position_in_form(&before, parameter->form);
    memcpy(position->coordinates + parameter->first, setting->value.numbers,
           count * sizeof(double));
    remember_angles(position, &before);
    /* The corners of the xyz range lie beyond the largest allowed distance. The distance is limited
     * so that a saved scene can be loaded again. */
    if (position->form == FORM_POLAR) {
        position->coordinates[2] = fmin(position->coordinates[2], MAX_DISTANCE);
    }

    const bool leaves_trajectory =
        parameter->control == CONTROL_FIRST_COORDINATE && storage_leave_trajectory(scene, setting);
    if (parameter->scope == SCOPE_SPEAKER) {
        scene->rig_config.venue.speakers[setting->target.index].is_placed = true;
    } else if (keeps_form && !leaves_trajectory) {
        post_coordinates(scene, storage_change_for(scene, setting), position, parameter->first,
                         count);
    } else {
        post_coordinates(scene, storage_change_for(scene, setting), position, 0, 3);
    }
    if (parameter->scope == SCOPE_SOURCE && scene->sources[setting->target.index].is_parked != 0) {
        scene->sources[setting->target.index].is_parked = 0;
        post_mute(scene, setting->target.index);
    }
}

static void get_position(const void *field, const Parameter *parameter, Value *value)
{
    const Position position = position_in_form(field, parameter->form);
    memcpy(value->numbers, position.coordinates + parameter->first,
           parameter_number_count(parameter) * sizeof(double));
}

const Storage as_position = {.set = set_position, .get = get_position};

void storage_get_text(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    text_copy(value->text, sizeof value->text, field);
}

static bool check_name(Setting *setting, Error *error)
{
    return text_character_count(setting->value.text) <= MAX_NAME_CHARACTERS ||
           FAIL(error, "the name is too long; expected up to %d characters", MAX_NAME_CHARACTERS);
}

static void set_name(Scene *scene, void *field, const Setting *setting)
{
    (void)scene;
    text_copy(field, NAME_SIZE, setting->value.text);
}

const Storage as_name = {check_name, set_name, storage_get_text};

static bool check_colour(Setting *setting, Error *error)
{
    char *text = setting->value.text;
    text_lower(text);
    const size_t digit_count = COLOUR_SIZE - sizeof "#";
    return text[0] == '\0' ||
           (text[0] == '#' && strlen(text + 1) == digit_count &&
            strspn(text + 1, "0123456789abcdef") == digit_count) ||
           FAIL(error, "'%.60s' is no colour; expected one like \"#ff8800\"", text);
}

static void set_colour(Scene *scene, void *field, const Setting *setting)
{
    (void)scene;
    text_copy(field, COLOUR_SIZE, setting->value.text);
}

const Storage as_colour = {check_colour, set_colour, storage_get_text};

static void set_source_count(Scene *scene, void *field, const Setting *setting)
{
    (void)field;
    scene_set_source_count(scene, (size_t)setting->value.numbers[0]);
}

static void get_source_count(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    value->numbers[0] = (double)*(const size_t *)field;
}

const Storage as_source_count = {.set = set_source_count, .get = get_source_count};

/* Replaces the file name in the setting's text with the file's absolute path. */
static bool resolve_file_name(Setting *setting, FileKind file_kind, Error *error)
{
    char file_path[TEXT_SIZE];
    if (!context_find_file(setting->context, setting->value.text, file_kind, file_path, error)) {
        return false;
    }
    text_copy(setting->value.text, TEXT_SIZE, file_path);
    return true;
}

bool storage_find_file_if_named(Setting *setting, Error *error)
{
    return setting->value.text[0] == '\0' || resolve_file_name(setting, FIND_FILE, error);
}

static void set_named_file(Scene *scene, void *field, const Setting *setting)
{
    NamedFile *file = field;
    text_copy(file->name, sizeof file->name, setting->value.text);
    file->origin = setting->context->origin;
    file->stamp = scene->rig_config_changes + 1;
}

void storage_get_named_file(const void *field, const Parameter *parameter, Value *value)
{
    storage_get_text(((const NamedFile *)field)->name, parameter, value);
}

const Storage as_named_file = {storage_find_file_if_named, set_named_file, storage_get_named_file};

/* Only finds the HRTF file or folder. A worker reads it later. */
static bool check_hrtf(Setting *setting, Error *error)
{
    char *text = setting->value.text;
    if (hrtf_is_built_in(text)) {
        text_lower(text);
        return true;
    }
    if (text[0] == '\0' ? FAIL(error, "it has no name")
                        : resolve_file_name(setting, FIND_FILE_OR_FOLDER, error)) {
        return true;
    }
    error_append(error, "; expected " HRTF_NAMES ", " HRTF_FORMATS);
    return false;
}

const Storage as_hrtf = {check_hrtf, set_named_file, storage_get_named_file};
