// One source of a Recinto, or several if its number is a pattern.
RecintoSource {
	var <recinto, <number;

	*initClass {
		Class.initClassTree(Event);
		Event.addEventType(\recinto, { |server| ~source.prPlayEvent(currentEnvironment, server) });
	}

	*new { |recinto, number|
		^super.newCopyArgs(recinto, number)
	}

	address { |name|
		^"/source/%/%".format(number, name)
	}

	set { |name ... values| recinto.send(this.address(name), *values) }
	get { |name, action| recinto.get(this.address(name), action) }
	on { |name, action| recinto.on(this.address(name), action) }
	onMeter { |action| recinto.on("/meter/source/%".format(number), action) }

	aed { |azimuth = 0, elevation = 0, distance = 1, glide|
		this.set(\aed, azimuth, elevation, distance, glide)
	}

	xyz { |x = 0, y = 1, z = 0, glide| this.set(\xyz, x, y, z, glide) }
	azim { |degrees, glide| this.set(\azim, degrees, glide) }
	elev { |degrees, glide| this.set(\elev, degrees, glide) }
	dist { |metres, glide| this.set(\dist, metres, glide) }
	spread { |amount, glide| this.set(\spread, amount, glide) }
	mute { |isMuted = true| this.set(\mute, isMuted.asInteger) }

	// The daemon refuses -inf, which is what 0.ampdb gives.
	gain { |decibels, glide| this.set(\gain, decibels.max(-144), glide) }

	printOn { |stream|
		stream << recinto << ".source(" <<< number << ")"
	}

	// Timed as a note of the same event would be.
	prPlayEvent { |event, server|
		var offset = event[\timingOffset] * thisThread.clock.beatDur + event[\lag];
		recinto.bundle((event[\latency] ? server.latency ? 0) + offset, {
			#[\aed, \xyz, \azim, \elev, \dist, \spread, \gain].do { |key|
				event[key] !? { |value| this.performList(key, value.asArray ++ [event[\glide]]) }
			}
		})
	}
}
