// A connection to the Recinto spatial audio server.
Recinto {
	const renewalSeconds = 2;
	classvar all;

	var <addr, <>timeout = 2, <>onError;
	var receiver, questions, listeners, renewal, bundled;

	*initClass {
		all = Dictionary.new;
	}

	// One for each server, so that evaluating a line again leaves nothing behind.
	*new { |host = "127.0.0.1", port = 4001|
		var addr = NetAddr(host.asString, port);
		^all.atFail(addr) { super.newCopyArgs(addr).prInit }
	}

	prInit {
		questions = List.new;
		listeners = IdentityDictionary.new;
		onError = { |address, reason| "Recinto: %: %".format(address, reason).warn };
		receiver = { |message, time, sender|
			if(sender == addr) { this.prReceive(message[0], message.drop(1)) }
		};
		thisProcess.addOSCRecvFunc(receiver);
		CmdPeriod.add(this);
		all[addr] = this;
	}

	free {
		if(renewal.notNil) { this.unsubscribe };
		thisProcess.removeOSCRecvFunc(receiver);
		CmdPeriod.remove(this);
		if(all[addr] === this) { all.removeAt(addr) };
	}

	source { |number|
		^RecintoSource(this, number)
	}

	send { |address ... values|
		// As symbols, strings are not flattened into characters. OSC would send nil as 0.
		var message = ([address] ++ values).collect { |value|
			if(value.isString) { value.asSymbol } { value }
		}.flat.reject(_.isNil);
		if(bundled.isNil) { addr.sendMsg(*message) } { bundled.add(message) }
	}

	bundle { |latency, function|
		var outer = bundled, messages = List.new;
		bundled = messages;
		protect { function.value(this) } { bundled = outer };
		if(messages.notEmpty) { addr.sendBundle(latency, *messages) }
	}

	get { |address, action|
		var question = address.asSymbol -> (action ? { |value| value.postln });
		questions.add(question);
		this.send(address);
		SystemClock.sched(timeout, {
			if(questions.remove(question).notNil) { onError.value(question.key, "no answer") };
			nil
		});
	}

	status { |action|
		this.get("/status", { |pairs| (action ? _.postln).value(pairs.asEvent) })
	}

	on { |pattern, action|
		listeners[pattern.asSymbol] = action
	}

	// Repeated, so that it outlasts a restart of the daemon.
	subscribe {
		this.send("/subscribe");
		renewal = renewal ?? {
			SkipJack({ this.send("/subscribe") }, renewalSeconds, clock: SystemClock)
		};
	}

	unsubscribe {
		renewal.stop;
		renewal = nil;
		this.send("/unsubscribe");
	}

	saveScene { |name| this.send("/scene/save", name) }
	recallScene { |name, glide| this.send("/scene/recall", name, glide) }
	go { |cue| this.send("/cue/go", cue) }
	nextCue { this.send("/cue/next") }
	previousCue { this.send("/cue/previous") }
	panic { this.send("/panic") }

	// It has just cleared the clock that would have ended them.
	cmdPeriod {
		questions.clear
	}

	printOn { |stream|
		stream << "Recinto(" <<< addr.hostname << ", " << addr.port << ")"
	}

	prReceive { |address, values|
		var value = values.unbubble;
		if(address == '/error') {
			this.prTakeQuestion(values[0]);
			onError.value(*values);
		} {
			this.prTakeQuestion(address).value(value, address);
		};
		listeners.copy.keysValuesDo { |pattern, action|
			if(address.matchOSCAddressPattern(pattern)) { action.value(value, address) }
		};
	}

	// The action of the oldest question about that address, or nil.
	prTakeQuestion { |address|
		var index = questions.detectIndex { |question| question.key == address };
		^index !? { questions.removeAt(index).value }
	}
}
