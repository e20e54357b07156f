package dev.armature.runtime.sensor;

import java.util.Optional;

/**
 * Gives a program a pose or numbers that change over time. Values are in metres and radians, and
 * times in seconds since the start.
 *
 * <p>Armature makes a new instance for each of these, and calls it from one thread, which is never
 * the one that moves the arm:
 *
 * <pre>
 * to check    describe
 * to read     open  (read hasEnded)*  close
 * </pre>
 *
 * A call that has not returned after 10 s, or 30 s for {@code open}, is interrupted and ends the
 * run. Methods that later releases add will have defaults.
 */
public interface Sensor {
  /**
   * Says what the source will give. The editor asks as the user types, so this opens no device or
   * connection, and returns at once.
   */
  void describe(Source source, SensorDescription description);

  void open(Source source) throws SensorFault;

  /**
   * The newest sample, or nothing if there is none since the last call. Older ones are skipped.
   *
   * <p>A recording gives its last sample that is not after {@code time}. A live sensor stamps its
   * samples with {@link Source#now}. It may wait for one, but gives up after a fraction of a second
   * so that it can be closed.
   *
   * @param time never less than in the call before
   */
  Optional<Sample> read(double time) throws SensorFault;

  /** Whether a recording has given its last sample. It is then not read again. */
  default boolean hasEnded() {
    return false;
  }

  /** It is called even if opening failed. */
  default void close() {}
}
