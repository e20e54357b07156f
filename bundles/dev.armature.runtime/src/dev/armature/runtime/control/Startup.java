package dev.armature.runtime.control;

import dev.armature.base.Show;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.Standstill;
import dev.armature.motion.Trajectory;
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
public final class Startup<T> {
  /** Seconds for an arm without feedback to finish its first jump. */
  private static final double JUMP = 1;

  /** The run's side of it. */
  public interface Client<T> {
    /** What one arm can run into while all are at these joints. */
    CollisionModel obstacles(int lane, List<JointVector> joints);

    /** The motors are about to be turned on. */
    void enabling();

    void note(String message);

    void passed(Period<T> period);

    /** True slows the arms to a halt, and ends the start. */
    boolean isCancelled();
  }

  private final List<DeviceSetup> setups;
  private final Passage<T> start;
  private final Controls controls;
  private final Client<T> client;

  /** The passage has the arms standing at the start, as each setup's hookup does. */
  public Startup(List<DeviceSetup> setups, Passage<T> start, Controls controls, Client<T> client) {
    this.setups = setups;
    this.start = start;
    this.controls = controls;
    this.client = client;
  }

  /**
   * The drive, with its arms at the start; nothing if the user stopped it first.
   *
   * @param inputLanes the inputs to keep reading, and which arm's device has each
   */
  public Optional<Drive<T>> run(Map<String, Integer> inputLanes) throws DeviceFault {
    Supervisors supervisors = Supervisors.of(setups);
    try (var undo = new Undo(supervisors::close)) {
      supervisors.obey(controls::isStopped);
      supervisors.each(arm -> arm.connect(this::isCalledOff));
      List<JointVector> found = new ArrayList<>();
      supervisors.each(arm -> found.add(arm.locate()));
      List<Approach> ways = plan(found); // a refusal leaves the motors as they were
      if (isCalledOff()) {
        return Optional.empty();
      }
      client.enabling();
      List<JointVector> enabled = supervisors.enable();
      var loop = new ControlLoop<>(supervisors, standing(enabled, 0), inputLanes, controls);
      undo.replace(loop::close);
      loop.start();
      if (!travel(loop, enabled, enabled.equals(found) ? ways : plan(enabled))) {
        return Optional.empty();
      }
      loop.restart(start);
      undo.replace(() -> {});
      return Optional.of(loop);
    } catch (DeviceFault fault) {
      if (Faults.isStop(fault)) {
        return unlessUnheld(fault);
      }
      throw fault;
    } catch (Refused refused) {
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
  private Optional<Drive<T>> unlessUnheld(Exception ending) throws DeviceFault {
    for (Throwable sequel : ending.getSuppressed()) {
      if (sequel instanceof DeviceFault fault) {
        throw fault;
      }
    }
    return Optional.empty();
  }

  private boolean isCalledOff() {
    return controls.isStopped() || client.isCancelled();
  }

  private List<Approach> plan(List<JointVector> found) throws Refused {
    List<JointVector> joints = new ArrayList<>(found);
    List<Approach> ways = new ArrayList<>();
    for (int lane = 0; lane < setups.size(); lane++) {
      var hookup = setups.get(lane).hookup();
      try {
        CollisionModel world = client.obstacles(lane, List.copyOf(joints));
        ways.add(
            Approach.any(
                hookup.chain(),
                world,
                joints.get(lane),
                hookup.start(),
                hookup.rate(),
                this::isCalledOff));
      } catch (Refused refused) {
        throw new Refused(
            setups.get(lane).name() + " cannot get to the task's start. " + refused.getMessage());
      }
      joints.set(lane, hookup.start());
    }
    return ways;
  }

  private boolean travel(ControlLoop<T> loop, List<JointVector> from, List<Approach> ways)
      throws DeviceFault {
    List<JointVector> joints = new ArrayList<>(from);
    double time = 0;
    if (loop.measured().stream().anyMatch(Optional::isEmpty)) {
      double rate = setups.get(0).hookup().rate();
      time = Math.ceil(JUMP * controls.speed() * rate) / rate; // no override slows the jump
      loop.add(standing(joints, time));
    }
    for (int lane = 0; lane < ways.size(); lane++) {
      Approach way = ways.get(lane);
      way.notes().forEach(client::note);
      if (way.duration() > Slow.NOTICEABLE) {
        client.note(
            setups.get(lane).name()
                + " moves slowly to the start, for "
                + Show.time(way.duration() / controls.speed())
                + ".");
      }
      for (Trajectory leg : way.legs()) {
        List<Trajectory> lanes = new ArrayList<>(standing(joints, leg.duration()).lanes());
        lanes.set(lane, leg);
        loop.add(new Passage<>(start.tag(), time, lanes, Passage.Kind.PLANNED, start.loads()));
        time += leg.duration();
      }
      joints.set(lane, setups.get(lane).hookup().start());
    }
    Drive.Outcome outcome;
    do {
      outcome = loop.play(client.isCancelled(), client::passed);
    } while (outcome == Drive.Outcome.WENT_ON);
    return outcome == Drive.Outcome.HUNGRY;
  }

  private Passage<T> standing(List<JointVector> joints, double duration) {
    List<Trajectory> lanes = new ArrayList<>();
    for (JointVector at : joints) {
      Chain chain = setups.get(lanes.size()).hookup().chain();
      lanes.add(new Standstill(chain, at, duration));
    }
    return new Passage<>(start.tag(), 0, lanes, Passage.Kind.STANDSTILL, start.loads());
  }
}
