package dev.armature.runtime.run;

/** What a run moves, what it reads, and how. */
record Venue(Target target, Feeds feeds, RunOptions options) {}
