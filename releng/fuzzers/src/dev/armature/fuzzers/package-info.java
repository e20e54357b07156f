/** Jazzer's targets: the parsers that we wrote, each given any bytes at all. */
@NullMarked
package dev.armature.fuzzers;

import org.jspecify.annotations.NullMarked;
