/* These rows cover trajectories, arms and groups. */
#include "config/params/table/rows.h"

static const Range point_time = {"time", "s", 0, LATEST_KEYFRAME_SECONDS, false};
static const Range duration = {"", "s", 0, LATEST_KEYFRAME_SECONDS, false};
static const Range speed = {"", "", -100, 100, false};
static const Range seek = {"", "s", -LATEST_KEYFRAME_SECONDS, LATEST_KEYFRAME_SECONDS, false};
static const Range factors[] = {
    {"x", "", -1000, 1000, false},
    {"y", "", -1000, 1000, false},
    {"z", "", -1000, 1000, false},
};
static const Range turns = {"", "", -100, 100, false};
static const Range spiral[] = {
    {"first radius", "m", 0, MAX_DISTANCE, false},
    {"last radius", "m", 0, MAX_DISTANCE, false},
    {"first z", "m", -MAX_DISTANCE, MAX_DISTANCE, false},
    {"last z", "m", -MAX_DISTANCE, MAX_DISTANCE, false},
};
static const Range ratios[] = {
    {"x", "", 0, 100, false},
    {"y", "", 0, 100, false},
    {"z", "", 0, 100, false},
};
static const Range phases[] = {
    {"x", "degrees", -180, 180, true},
    {"y", "degrees", -180, 180, true},
    {"z", "degrees", -180, 180, true},
};
static const Range spins[] = {
    {"yaw", "degrees/s", -3600, 3600, false},
    {"pitch", "degrees/s", -3600, 3600, false},
    {"roll", "degrees/s", -3600, 3600, false},
};
static const Range size = {"", "", 0, 1000, false};
static const Range swell_period = {"", "s", 0.1, 3600, false};
static const Range echo_time = {"", "s", 0, MAX_DELAY_SECONDS, false};

static const char *const shapes[] = {
    [SHAPE_POINTS] = "points",       [SHAPE_CIRCLE] = "circle", [SHAPE_SPIRAL] = "spiral",
    [SHAPE_LISSAJOUS] = "lissajous", [SHAPE_RANDOM] = "random", NULL,
};
static const char *const modes[] = {
    [MODE_ONCE] = "once",
    [MODE_LOOP] = "loop",
    [MODE_BOUNCE] = "bounce",
    NULL,
};
static const char *const formations[] = {
    [FORMATION_FREE] = "free",
    [FORMATION_LINE] = "line",
    [FORMATION_POLYGON] = "polygon",
    [FORMATION_TETRAHEDRON] = "tetrahedron",
    [FORMATION_CUBE] = "cube",
    [FORMATION_OCTAHEDRON] = "octahedron",
    [FORMATION_DODECAHEDRON] = "dodecahedron",
    [FORMATION_ICOSAHEDRON] = "icosahedron",
    NULL,
};
static const char *const curves[] = {"straight", "spline", NULL};
static const char *const pivots[] = {"middle", "centre", NULL};

#define TRAJECTORY_PARAM(in, field, with_ramp)                                                     \
    OBJECT_PARAM_AS(in, trajectory.field, as_param, with_ramp)
#define GROUP_PARAM(field, with_ramp) OBJECT_PARAM_AS(SCOPE_GROUP, field, as_param, with_ramp)
#define CENTRE(in_form)                                                                            \
    IN_OBJECT(SCOPE_GROUP, centre, as_position), POSITION(in_form), .change = CHANGE_POSITION

/* clang-format off */
/* Sources and groups have the same trajectory rows. config/show/recall.c sets them in order, so the
 * rows that rewind the trajectory must come before `seek`, and `duration` must come after it. */
#define TRAJECTORY_ROWS(owner, in) \
    {owner "/path/points", "Keyframes, in place of any file.", \
     "none", NUMBERS(&point_time, &zone_edge, &zone_edge, &zone_edge), \
     .max_items = MAX_POINTS, .usage = "up to 64 times a time and three coordinates, or none", \
     .flags = GLIDES, IN_OBJECT(in, points, as_points), .change = CHANGE_KEYFRAMES}, \
    {owner "/path/file", "A CSV file of keyframes, in place of any points.", \
     "\"\"", TEXT, .flags = GLIDES | NAMES_FILE, \
     IN_OBJECT(in, file, as_trajectory_file), .change = CHANGE_KEYFRAMES}, \
    {owner "/path/shape", "The keyframes, or a generator. All three rewind the path.", \
     "points", CHOICE(shapes), .flags = GLIDES, \
     OBJECT_PARAM_AS(in, trajectory.shape, as_trajectory_shape, RAMP_NONE)}, \
    {owner "/path/form", "The coordinates of the points and the zone.", \
     "xyz", CHOICE(forms), .flags = GLIDES, TRAJECTORY_PARAM(in, form, RAMP_NONE)}, \
    {owner "/path/curve", "How keyframes and random points are joined.", \
     "straight", CHOICE(curves), .flags = GLIDES, TRAJECTORY_PARAM(in, is_spline, RAMP_NONE)}, \
    {owner "/path/turns", "Of the spiral; negative is anticlockwise.", \
     "3", NUMBERS(&turns), .flags = GLIDES, TRAJECTORY_PARAM(in, turns, RAMP_NONE)}, \
    {owner "/path/spiral", "Where the spiral starts and ends.", \
     "1 3 0 0", NUMBERS(&spiral[0], &spiral[1], &spiral[2], &spiral[3]), .flags = GLIDES, \
     TRAJECTORY_PARAM(in, spiral_radius, RAMP_LINEAR)}, \
    {owner "/path/ratios", "Of the Lissajous figure: each coordinate's cycles in a pass.", \
     "1 2 0", NUMBERS(&ratios[0], &ratios[1], &ratios[2]), .flags = GLIDES, \
     TRAJECTORY_PARAM(in, ratios, RAMP_NONE)}, \
    {owner "/path/phases", "And where its three sines start.", \
     "0 0 0", NUMBERS(&phases[0], &phases[1], &phases[2]), .flags = GLIDES, \
     TRAJECTORY_PARAM(in, phases_deg, RAMP_ANGLE)}, \
    {owner "/path/zone", "Where the random points lie.", \
     "-2 2 -2 2 0 0", ZONE, TRAJECTORY_PARAM(in, zone, RAMP_LINEAR)}, \
    {owner "/path/seed", "Chooses the random points.", \
     "1", INTEGER(&seed), .flags = GLIDES, TRAJECTORY_PARAM(in, seed, RAMP_NONE)}, \
    {owner "/path/scale", "Stretches the path; the circle's radius.", \
     "1 1 1", NUMBERS(&factors[0], &factors[1], &factors[2]), .flags = GLIDES | BROADCASTS, \
     TRAJECTORY_PARAM(in, scale, RAMP_LINEAR)}, \
    {owner "/path/ypr", "Then turns it about the centre.", \
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES, \
     TRAJECTORY_PARAM(in, angles_deg, RAMP_ANGLE)}, \
    {owner "/path/shift", "Then moves it.", \
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, TRAJECTORY_PARAM(in, shift, RAMP_LINEAR)}, \
    {owner "/path/speed", "A factor on its time; negative is backwards.", \
     "1", NUMBERS(&speed), .flags = GLIDES, TRAJECTORY_PARAM(in, speed, RAMP_LINEAR)}, \
    {owner "/path/mode", "What it does at its end: stops, starts again, or goes back and forth.", \
     "loop", CHOICE(modes), .flags = GLIDES, TRAJECTORY_PARAM(in, mode, RAMP_NONE)}, \
    {owner "/path/seek", "The place in the path. It runs on as the path plays.", \
     "0", NUMBERS(&seek), .flags = GLIDES | ADVANCES, .score_rule = REPEAT_UNLESS_ZERO, \
     TRAJECTORY_PARAM(in, seek_seconds, RAMP_NONE)}, \
    {owner "/path/duration", \
     "Of a pass, or a random step; 0 is the keyframes' own, or else 10 s.", \
     "0", NUMBERS(&duration), TRAJECTORY_PARAM(in, duration_seconds, RAMP_NONE)}, \
    {owner "/path/active", "Whether it is on the path. Playing sets this; a position clears it.", \
     "0", SWITCH, .flags = GLIDES, .score_rule = REPEAT_UNLESS_ZERO, \
     OBJECT_PARAM_AS(in, trajectory.is_active, as_trajectory_switch, RAMP_NONE)}, \
    {owner "/path/play", "0 pauses. A position sets this to 0, and so does the end of once.", \
     "0", SWITCH, .flags = GLIDES, .score_rule = REPEAT_UNLESS_ZERO, \
     OBJECT_PARAM_AS(in, trajectory.play, as_trajectory_play, RAMP_NONE)}

static const Parameter rows[] = {
    TRAJECTORY_ROWS("/source/N", SCOPE_SOURCE),
    {"/source/N/path/record/start", "Takes down its moves from now on, for a new file NAME.csv.",
     NULL, TEXT_COMMAND("[NAME]", ARGUMENTS_OPTIONAL), .scope = SCOPE_SOURCE,
     .command = COMMAND_START_TRAJECTORY_RECORDING},
    {"/source/N/path/record/stop", "Writes that file, and makes it the path's.",
     NULL, COMMAND, .scope = SCOPE_SOURCE, .command = COMMAND_STOP_TRAJECTORY_RECORDING},

    {"/source/N/arm/xyz", "An arm that carries the source away from its position or its path.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, OBJECT_PARAM(arm, RAMP_LINEAR)},
    {"/source/N/arm/ypr", "How the arm is turned. It runs on as the arm spins.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES | ADVANCES,
     OBJECT_PARAM(angles_deg, RAMP_ANGLE)},
    {"/source/N/arm/spin", "How fast those three angles turn.",
     "0 0 0", NUMBERS(&spins[0], &spins[1], &spins[2]), .flags = GLIDES,
     OBJECT_PARAM(spin, RAMP_LINEAR)},

    {"/source/N/now/xyz", "Where it is at this moment, whatever has moved it.",
     NULL, NUMBERS(&x, &y, &z), READING(READING_XYZ)},
    {"/source/N/now/aed", "The same.",
     NULL, NUMBERS(&azimuth, &elevation, &distance), READING(READING_AED)},
    {"/source/N/now/own", "Where its position or its path has it, before its group and its arm.",
     NULL, NUMBERS(&x, &y, &z), READING(READING_OWN_POSITION)},
    {"/source/N/now/gain", LEVEL_NOW(SCOPE_SOURCE, SOURCE_PARAM_ID(gain_db))},
    {"/source/N/now/send", LEVEL_NOW(SCOPE_SOURCE, SOURCE_PARAM_ID(send_db))},
    {"/source/N/echo/times", "How long after the input its six first reflections are heard.",
     NULL, NUMBERS(&echo_time, &echo_time, &echo_time, &echo_time, &echo_time, &echo_time),
     .usage = "left, right, front, back, floor, ceiling (s)", READING(READING_ECHOES)},
    {"/source/N/echo/report", "Streams those times to subscribers.",
     "0", SWITCH, OBJECT_PARAM(reports_echoes, RAMP_NONE)},

    {"/group/N/sources", "Its members, in the order of its vertices. They leave any other group.",
     "none", INTEGER(&source_count), .max_items = MAX_MEMBERS, .flags = GLIDES | NAMES_SOURCES,
     .usage = "up to 64 sources, or none; a glide time comes after the word in",
     IN_OBJECT(SCOPE_GROUP, members, as_members), .change = CHANGE_MEMBERSHIP},
    {"/group/N/active", "0 lets the members go back to their own positions.",
     "1", SWITCH, .flags = GLIDES, GROUP_PARAM(group.is_active, RAMP_NONE)},
    {"/group/N/shape", "Where the members stand; free is as they do by themselves.",
     "free", CHOICE(formations), .flags = GLIDES, GROUP_PARAM(group.formation, RAMP_NONE)},
    {"/group/N/pivot",
     "What a free group turns and swells about: its middle, or the scene's centre.",
     "middle", CHOICE(pivots), .flags = GLIDES, GROUP_PARAM(group.turns_about_centre, RAMP_NONE)},
    {"/group/N/size", "Metres from its middle to a vertex; for a free group, a factor.",
     "1", NUMBERS(&size), .flags = GLIDES, GROUP_PARAM(group.size, RAMP_LINEAR)},
    {"/group/N/swell/depth", "The share by which the size rises and falls.",
     "0", NUMBERS(&fraction), .flags = GLIDES, GROUP_PARAM(group.swell_depth, RAMP_LINEAR)},
    {"/group/N/swell/period", "How long that takes.",
     "4", NUMBERS(&swell_period), .flags = GLIDES, GROUP_PARAM(group.swell_seconds, RAMP_LINEAR)},
    {"/group/N/swell/phase", "The place in that sine. It runs on while there is any depth.",
     "0", NUMBERS(&facing), .flags = GLIDES | ADVANCES,
     GROUP_PARAM(group.swell_phase_deg, RAMP_ANGLE)},
    {"/group/N/ypr", "How it is turned. It runs on as the group spins.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES | ADVANCES,
     GROUP_PARAM(angles_deg, RAMP_ANGLE)},
    {"/group/N/spin", "How fast those three angles turn.",
     "0 0 0", NUMBERS(&spins[0], &spins[1], &spins[2]), .flags = GLIDES,
     GROUP_PARAM(spin, RAMP_LINEAR)},
    {"/group/N/aed", "Where its middle is; for a free group, how far it is moved.",
     "0 0 0", NUMBERS(&azimuth, &elevation, &distance), .flags = GLIDES, CENTRE(FORM_POLAR)},
    {"/group/N/xyz", "The same.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES | IS_VIEW, CENTRE(FORM_CARTESIAN)},
    TRAJECTORY_ROWS("/group/N", SCOPE_GROUP),
};
/* clang-format on */

const Rows automation_table = {rows, COUNT_OF(rows)};
