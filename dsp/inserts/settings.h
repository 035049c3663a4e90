/* These are the settings of a source's inserts. All are doubles, so that the parameter table can
 * treat them alike. Any setting may change from one tick to the next, by any amount within its
 * range. */
#pragma once

typedef enum {
    INSERT_NONE,
    INSERT_RING,
    INSERT_COMB,
    INSERT_TRANSPOSE,
    INSERT_HARMONY,
    INSERT_GRAINS,
    INSERT_END,
} InsertKind;

/* A voicing says where the voices of a chord lie, relative to the played note. */
typedef enum {
    VOICING_ABOVE,
    VOICING_BELOW,
    VOICING_CLOSE,
} Voicing;

enum {
    MAX_INSERTS = INSERT_END - 1,
    MAX_COMBS = 8,
    LOWEST_COMB_HZ = 20,
    HIGHEST_COMB_HZ = 5000,
    LONGEST_COMB_SECONDS = 60,
    HIGHEST_RING_HZ = 10000,
    WIDEST_TRANSPOSITION = 24,
    MAX_HARMONY_VOICES = 3,
    LOUDEST_VOICE_DB = 12,
    MAX_GRAIN_VOICES = 8,
    MAX_GRAINS_PER_SECOND = 200,
};

#define SHORTEST_COMB_SECONDS 0.01
#define FEWEST_GRAINS_PER_SECOND 0.1
#define SHORTEST_GRAIN_SECONDS 0.01
#define LONGEST_GRAIN_SECONDS 1.0
#define LONGEST_GRAIN_MEMORY_SECONDS 2.0

/* Every `mix` is 0 for the input alone and 1 for the effect alone, and is linear in between. */
typedef struct {
    double frequency_hz; /* This may be as low as 0. */
    double mix;
} RingSettings;

typedef struct {
    double frequencies_hz[MAX_COMBS]; /* A comb with 0 is not used. */
    double semitones;                 /* Transposes all combs, as far as their range allows. */
    double t60_seconds;               /* This is the decay time at each comb's own frequency. */
    /* Sets how much sooner the higher peaks decay, from 0 to 1. */
    double damping;
    double mix;
} CombSettings;

typedef struct {
    double semitones;
    double mix;
} TransposeSettings;

/* Each entry of `voices` is the number, from 1, of the source that plays the voice. 0 means the
 * source that has the insert. */
typedef struct {
    double set; /* This is an index into pitch_class_set_names. */
    /* If this is not 0, each note is a random member of the set or of its inversion. Otherwise each
     * note is the set's pitch class 0. */
    double varies;
    double voicing;      /* This holds a Voicing. */
    double wait_seconds; /* A note must last this long before the voices join it. */
    double gain_db;      /* This is the gain of each voice. */
    double seed;
    double voices[MAX_HARMONY_VOICES];
} HarmonySettings;

typedef struct {
    double per_second;     /* This is the mean rate of grains, as long as a voice is free. */
    double seconds[2];     /* These are the shortest and longest grain, in either order. */
    double memory_seconds; /* A grain may begin this far back in the input. It may be 0. */
    double mix;
    double seed;
    /* Lists the sources that play the grains, up to the first 0. If the list is empty, the source
     * that has the insert plays all grains. */
    double voices[MAX_GRAIN_VOICES];
} GrainSettings;

typedef struct {
    double chain[MAX_INSERTS]; /* Lists each InsertKind at most once, followed by INSERT_NONE. */
    RingSettings ring;
    CombSettings comb;
    TransposeSettings transpose;
    HarmonySettings harmony;
    GrainSettings grains;
} RackSettings;
