/* The classic formulas for the reverberation time of a room (T60 or RT60), which is the time in
 * which the sound falls by 60 dB. */
#pragma once

#include "dsp/room/shoebox.h"

/* Returns the time in seconds, or infinity if nothing absorbs. */
typedef double DecayFormula(const Room *room, size_t band);

REALTIME DecayFormula decay_sabine;
REALTIME DecayFormula decay_eyring;
REALTIME DecayFormula decay_millington;
REALTIME DecayFormula decay_fitzroy;
REALTIME DecayFormula decay_kuttruff;

/* This is Eyring's formula with air absorption added. The air dominates at high frequencies in a
 * large room. */
REALTIME DecayFormula decay_with_air;

REALTIME double room_volume(const Room *room);
REALTIME double room_area(const Room *room);
