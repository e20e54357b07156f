package dev.armature.interpreter.run;

/** What a run moves, what it reads, and how. */
record RunEnvironment(
    RunTarget target, LiveSensors sensors, RunOptions options, boolean mayAssumeLimits) {}
