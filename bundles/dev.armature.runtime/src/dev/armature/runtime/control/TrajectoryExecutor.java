package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.DeviceFault;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Takes arms along a path, through their supervisors. One thread feeds it.
 *
 * @param <T> the type of the passages' tags
 */
public interface TrajectoryExecutor<T> extends AutoCloseable {
  /** Why {@link #play} has returned. */
  enum PlayOutcome {
    /** At least one period has passed, or a moment has. */
    WENT_ON,
    /** More of the path is wanted. */
    HUNGRY,
    /** The arms have slowed to a halt, as asked. */
    PAUSED,
    /** The user has stopped it, and the arms are held. */
    STOPPED
  }

  /** What the arms have come to. */
  record PeriodListener<T>(T tag, double time, boolean still, boolean done) {}

  void add(TrajectorySegment<T> segment);

  /** Sets an output when the arms have come to the end of what has been added. */
  void setOutput(int armIndex, String name, double value) throws DeviceFault;

  /** Likewise for a gripper. */
  void setGripper(int armIndex, boolean closed) throws DeviceFault;

  /** Where each arm last said it was; no entries in a simulation. */
  List<Optional<JointVector>> measured();

  /** What the hardware last read. */
  OptionalDouble input(String name);

  /**
   * Lets about one period pass.
   *
   * @param pause whether to slow down to a halt along the path
   * @param periods is told of each period, on this thread
   */
  PlayOutcome play(boolean pause, Consumer<ControlPeriod<T>> periods) throws DeviceFault;

  /** Tells of the periods that have passed meanwhile, and says whether the user has stopped it. */
  boolean catchUp(Consumer<ControlPeriod<T>> periods) throws DeviceFault;

  /** Whether a stop or a fault has ended it. It is for any thread. */
  boolean hasEnded();

  /**
   * The tag is that of the passage under way, or at rest, of the next. {@code still} says that the
   * arms could stay where they are, and {@code done} that no motion is left besides.
   */
  PeriodListener<T> listener();

  /** The path has ended at rest. Returns when the arms have arrived. */
  void finish(Consumer<ControlPeriod<T>> periods) throws DeviceFault;

  /**
   * Holds the arms if they have not finished, and closes their links. {@link #catchUp} then still
   * tells of the last periods.
   */
  @Override
  void close() throws DeviceFault;
}
