/* What the inserts of a source are set to. All are doubles, so that the parameter table can treat
 * them alike. Any may change from one tick to the next, by any amount within its range. */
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

/* Where the voices of a chord lie, seen from the note that is played. */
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
    MOST_GRAINS_PER_SECOND = 200,
};

#define SHORTEST_COMB_SECONDS 0.01
#define FEWEST_GRAINS_PER_SECOND 0.1
#define SHORTEST_GRAIN_SECONDS 0.01
#define LONGEST_GRAIN_SECONDS 1.0
#define LONGEST_GRAIN_MEMORY_SECONDS 2.0

/* A mix is 0 for the input alone and 1 for the effect alone, and linear between. */
typedef struct {
    double frequency_hz; /* from 0 */
    double mix;
} RingSettings;

typedef struct {
    double frequencies_hz[MAX_COMBS]; /* 0 for a comb that is not used */
    double semitones;                 /* moves them all, as far as their range allows */
    double t60_seconds;               /* at each comb's own frequency */
    double damping;                   /* 0 to 1: how much sooner the higher peaks die away */
    double mix;
} CombSettings;

typedef struct {
    double semitones;
    double mix;
} TransposeSettings;

/* A voice is the number, from 1, of the source that plays it; 0 is the one with the insert. */
typedef struct {
    double set;          /* its place in pitch_class_set_names */
    double varies;       /* each note is a random member of the set or its inversion; else its 0 */
    double voicing;      /* a Voicing */
    double wait_seconds; /* how long a note must last before the voices join it */
    double gain_db;      /* of each voice */
    double seed;
    double voices[MAX_HARMONY_VOICES];
} HarmonySettings;

typedef struct {
    double per_second;     /* on average, while a voice is free */
    double seconds[2];     /* the shortest and longest grain, in either order */
    double memory_seconds; /* how far back in the input a grain may begin; from 0 */
    double mix;
    double seed;
    double voices[MAX_GRAIN_VOICES]; /* up to the first 0; with none, the source plays them all */
} GrainSettings;

typedef struct {
    double chain[MAX_INSERTS]; /* each InsertKind at most once, and then INSERT_NONE */
    RingSettings ring;
    CombSettings comb;
    TransposeSettings transpose;
    HarmonySettings harmony;
    GrainSettings grains;
} RackSettings;
