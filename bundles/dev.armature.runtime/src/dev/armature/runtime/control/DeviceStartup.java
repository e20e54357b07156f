package dev.armature.runtime.control;

import dev.armature.base.DisplayFormat;
import dev.armature.base.RefusedException;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.StationaryTrajectory;
import dev.armature.motion.Trajectory;
import dev.armature.planner.SlowMovePlan;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Brings devices to where a task begins. It reads where each arm is, finds a way, makes the
 * position the goal, turns the motors on, and only then moves, slowly and one arm after another.
 *
 * @param <T> the type of the passages' tags
 */
public final class DeviceStartup<T> {
  /** Seconds for an arm without feedback to finish its first jump. */
  private static final double JUMP = 1;

  /** A motion of more seconds than this is worth a word to the user. */
  private static final double NOTICEABLE = 0.5;

  /** The run's side of it. */
  public interface StartupListener<T> {
    /** What one arm can run into while all are at these joints. */
    CollisionModel obstacles(int armIndex, List<JointVector> joints);

    /** The motors are about to be turned on. */
    void enabling();

    void note(String message);

    void passed(ControlPeriod<T> period);

    /** True slows the arms to a halt, and ends the start. */
    boolean isCancelled();
  }

  private final List<DeviceSetup> setups;
  private final TrajectorySegment<T> start;
  private final RunControls controls;
  private final StartupListener<T> listener;

  /** The passage has the arms standing at the start, as each setup's hookup does. */
  public DeviceStartup(
      List<DeviceSetup> setups,
      TrajectorySegment<T> start,
      RunControls controls,
      StartupListener<T> listener) {
    this.setups = setups;
    this.start = start;
    this.controls = controls;
    this.listener = listener;
  }

  /**
   * The drive, with its arms at the start; nothing if the user stopped it first.
   *
   * @param inputArms the inputs to keep reading, and which arm's device has each
   */
  public Optional<TrajectoryExecutor<T>> run(Map<String, Integer> inputArms) throws DeviceFault {
    SupervisorGroup supervisors = SupervisorGroup.of(setups);
    try (var cleanup = new CleanupGuard(supervisors::close)) {
      supervisors.obey(controls::isStopped);
      supervisors.each(arm -> arm.connect(this::isCalledOff));
      List<JointVector> found = new ArrayList<>();
      supervisors.each(arm -> found.add(arm.locate()));
      List<SlowMovePlan> ways = plan(found); // a refusal leaves the motors as they were
      if (isCalledOff()) {
        return Optional.empty();
      }
      listener.enabling();
      List<JointVector> enabled = supervisors.enable();
      var loop = new ControlLoop<>(supervisors, standing(enabled, 0), inputArms, controls);
      cleanup.replace(loop::close);
      loop.start();
      if (!travel(loop, enabled, enabled.equals(found) ? ways : plan(enabled))) {
        return Optional.empty();
      }
      loop.restart(start);
      cleanup.replace(() -> {});
      return Optional.of(loop);
    } catch (DeviceFault fault) {
      if (DeviceFaults.isStop(fault)) {
        return unlessUnheld(fault);
      }
      throw fault;
    } catch (RefusedException refused) {
      if (isCalledOff()) {
        return unlessUnheld(refused);
      }
      var fault =
          new DeviceFault(
              refused.getMessage()
                  + " Nothing was moved. Release the arm and place it nearer the start, or"
                  + " calibrate it.");
      Stream.of(refused.getSuppressed()).forEach(fault::addSuppressed);
      throw fault;
    }
  }

  /** The user has ended the start, so only a failure to hold or to close is news. */
  private Optional<TrajectoryExecutor<T>> unlessUnheld(Exception ending) throws DeviceFault {
    for (Throwable sequel : ending.getSuppressed()) {
      if (sequel instanceof DeviceFault fault) {
        throw fault;
      }
    }
    return Optional.empty();
  }

  private boolean isCalledOff() {
    return controls.isStopped() || listener.isCancelled();
  }

  private List<SlowMovePlan> plan(List<JointVector> found) throws RefusedException {
    List<JointVector> joints = new ArrayList<>(found);
    List<SlowMovePlan> ways = new ArrayList<>();
    for (int armIndex = 0; armIndex < setups.size(); armIndex++) {
      var connection = setups.get(armIndex).connection();
      try {
        CollisionModel world = listener.obstacles(armIndex, List.copyOf(joints));
        ways.add(
            SlowMovePlan.any(
                connection.chain(),
                world,
                joints.get(armIndex),
                connection.start(),
                connection.rate(),
                this::isCalledOff));
      } catch (RefusedException refused) {
        throw new RefusedException(
            setups.get(armIndex).name()
                + " cannot get to the task's start. "
                + refused.getMessage());
      }
      joints.set(armIndex, connection.start());
    }
    return ways;
  }

  private boolean travel(ControlLoop<T> loop, List<JointVector> from, List<SlowMovePlan> ways)
      throws DeviceFault {
    List<JointVector> joints = new ArrayList<>(from);
    double time = 0;
    if (loop.measured().stream().anyMatch(Optional::isEmpty)) {
      double rate = setups.get(0).connection().rate();
      time = Math.ceil(JUMP * controls.speed() * rate) / rate; // no override slows the jump
      loop.add(standing(joints, time));
    }
    for (int armIndex = 0; armIndex < ways.size(); armIndex++) {
      SlowMovePlan way = ways.get(armIndex);
      way.notes().forEach(listener::note);
      if (way.duration() > NOTICEABLE) {
        listener.note(
            setups.get(armIndex).name()
                + " moves slowly to the start, for "
                + DisplayFormat.time(way.duration() / controls.speed())
                + ".");
      }
      for (Trajectory leg : way.legs()) {
        List<Trajectory> lanes = new ArrayList<>(standing(joints, leg.duration()).lanes());
        lanes.set(armIndex, leg);
        loop.add(
            new TrajectorySegment<>(
                start.tag(), time, lanes, TrajectorySegment.SegmentKind.PLANNED, start.loads()));
        time += leg.duration();
      }
      joints.set(armIndex, setups.get(armIndex).connection().start());
    }
    TrajectoryExecutor.PlayOutcome outcome;
    do {
      outcome = loop.play(listener.isCancelled(), listener::passed);
    } while (outcome == TrajectoryExecutor.PlayOutcome.WENT_ON);
    return outcome == TrajectoryExecutor.PlayOutcome.HUNGRY;
  }

  private TrajectorySegment<T> standing(List<JointVector> joints, double duration) {
    List<Trajectory> lanes = new ArrayList<>();
    for (JointVector at : joints) {
      Chain chain = setups.get(lanes.size()).connection().chain();
      lanes.add(new StationaryTrajectory(chain, at, duration));
    }
    return new TrajectorySegment<>(
        start.tag(), 0, lanes, TrajectorySegment.SegmentKind.STANDSTILL, start.loads());
  }
}
