/* How long a room rings, in seconds to fall by 60 dB, by the classic formulas. */
#pragma once

#include "dsp/room/shoebox.h"

/* Infinite where nothing absorbs. */
typedef double DecayFormula(const Room *room, size_t band);

REALTIME DecayFormula decay_sabine;
REALTIME DecayFormula decay_eyring;
REALTIME DecayFormula decay_millington;
REALTIME DecayFormula decay_fitzroy;
REALTIME DecayFormula decay_kuttruff;

/* Eyring's, with the air's absorption too, which rules the treble of a large room. */
REALTIME DecayFormula decay_with_air;

REALTIME double room_volume(const Room *room);
REALTIME double room_area(const Room *room);
