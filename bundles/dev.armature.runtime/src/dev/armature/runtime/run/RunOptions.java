package dev.armature.runtime.run;

import dev.armature.runtime.control.Controls;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How to run a task.
 *
 * @param rate setpoints a second; a device has its own
 * @param trace the CSV file to write, if any
 * @param maxTime the seconds after which to stop, if the task has not ended; null for {@link
 *     #LONGEST}, which it is then an error for a simulation to reach
 * @param speed the override, from {@link Controls#LOWEST_SPEED} to 1; it slows the task's whole
 *     clock
 * @param realTime whether a simulation keeps to the wall clock, as a device always does
 * @param device the name of a {@code device}, or null to simulate; for several arms, one for each
 *     with commas between
 * @param port in place of the one that the device declares; likewise one for each
 */
public record RunOptions(
    double rate,
    @Nullable Path trace,
    @Nullable Double maxTime,
    double speed,
    boolean realTime,
    @Nullable String device,
    @Nullable String port) {
  public static final double DEFAULT_RATE = 50;
  public static final double LOWEST_RATE = 1;
  public static final double HIGHEST_RATE = 10_000;

  /** 100 hours. It keeps a task that never ends from filling the disk. */
  public static final double LONGEST = 360_000;

  public static final RunOptions DEFAULT = new RunOptions(DEFAULT_RATE, null, null);

  public RunOptions {
    if (!(speed >= Controls.LOWEST_SPEED && speed <= 1)) {
      throw new IllegalArgumentException("a speed override cannot be " + speed);
    }
  }

  /** A simulation at full speed, in virtual time. */
  public RunOptions(double rate, @Nullable Path trace, @Nullable Double maxTime) {
    this(rate, trace, maxTime, 1, false, null, null);
  }
}
