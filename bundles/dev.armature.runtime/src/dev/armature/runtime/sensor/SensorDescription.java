package dev.armature.runtime.sensor;

import java.util.Collection;

/**
 * Collects what a sensor knows about a source before it is opened. Each method states the default
 * that applies if it is not called. Armature implements this, and may add to it.
 */
public interface SensorDescription {
  /** The sensor cannot be read as declared. Whole sentences, with the value and the remedy. */
  void problem(String message);

  /** Every sample of the target has a pose. Otherwise: programs cannot ask for one. */
  void pose();

  /** Every sample of the target has these numbers. Otherwise: there are none. */
  void numbers(Collection<String> names);

  /**
   * What it gives depends only on the time asked for, so a simulation need not wait for a clock.
   * Otherwise: it is live.
   */
  void replayable();

  /** It is replayable, and so quickly that a check may read it as the user types. */
  void checkable();
}
