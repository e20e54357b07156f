/**
 * JMH benchmarks, run by {@code releng/benchmark}. A class added here is found by itself; a {@link
 * dev.armature.benchmarks.Goal} on a method sets its result beside KDL's.
 */
@NullMarked
package dev.armature.benchmarks;

import org.jspecify.annotations.NullMarked;
