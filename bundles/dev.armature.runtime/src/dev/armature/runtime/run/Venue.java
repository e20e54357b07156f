package dev.armature.runtime.run;

/** What a run moves, what it reads, and how. */
record Venue(Equipment equipment, Feeds feeds, RunOptions options) {}
