// Two sources: one circles, and one wanders.
// Start "recintod --layout octagon", then evaluate each block in turn.

// Connect, place the sources and give them a room.
(
r = Recinto("127.0.0.1", 4001);
~ticks = r.source(1).set(\name, "ticks").aed(-90, 0, 2);
~drone = r.source(2).set(\name, "drone").aed(90, 0, 3);
r.send("/room/order", 1).send("/reverb/type", \fdn);
~ticks.get(\aed, { |position| "the ticks are at %".format(position).postln });
)

// Sound: SuperCollider's first two outputs go to Recinto, not to the sound card.
(
"SC_JACK_DEFAULT_OUTPUTS".setenv("recinto:in_1,recinto:in_2");
s.waitForBoot {
	{ [Decay.ar(Impulse.ar(6), 0.1) * PinkNoise.ar, LPF.ar(Saw.ar(110), 900)] * 0.2 }.play;
};
)

// Follow what changes, whoever changes it.
(
~drone.on(\aed, { |position| "the drone heads for %".format(position.round(0.1)).postln });
r.subscribe;
)

// Keep this scene.
(
r.saveScene("opening");
)

// Move. Each step glides for as long as it lasts, so the motion is unbroken.
(
~motion = Ppar([
	Pbind(\azim, Pseries(0, 45), \dur, 1, \source, ~ticks),
	Pbind(\azim, Pwhite(-180, 180), \dist, Pwhite(1.0, 4.0), \dur, 3, \source, ~drone),
].collect(Pbindf(_, \type, \recinto, \glide, Pkey(\dur)))).play;
)

// Stop, and go back to the opening in two seconds.
(
~motion.stop;
r.bundle(s.latency, { r.recallScene("opening", 2) });
r.unsubscribe;
)
