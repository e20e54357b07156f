package dev.armature.runtime.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to simulate a task.
 *
 * @param rate setpoints a second
 * @param trace the CSV file to write, if any
 * @param maxTime the simulated seconds after which to stop, if the task has not ended; null for
 *     {@link #LONGEST}, which it is then an error to reach
 */
public record RunOptions(double rate, @Nullable Path trace, @Nullable Double maxTime) {
  public static final double DEFAULT_RATE = 50;
  public static final double LOWEST_RATE = 1;
  public static final double HIGHEST_RATE = 10_000;

  /** 100 hours. It keeps a task that never ends from filling the disk. */
  public static final double LONGEST = 360_000;

  public static final RunOptions DEFAULT = new RunOptions(DEFAULT_RATE, null, null);
}
