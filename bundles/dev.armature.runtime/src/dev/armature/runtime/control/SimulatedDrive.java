package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.motion.Trajectory;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives the simulator, on the thread that feeds it. Nothing happens between calls, so a run is the
 * same every time.
 *
 * @param <T> the type of the passages' tags
 */
public final class SimulatedDrive<T> implements Drive<T> {
  private final Supervisors supervisors;
  private final Follower<T> follower;
  private final Controls controls;
  private final @Nullable Pacer pacer;
  private volatile @Nullable Thread sleeper;

  /**
   * Puts each arm where a passage of no length has it.
   *
   * @param realTime whether to keep to the wall clock
   */
  public SimulatedDrive(Passage<T> start, double rate, boolean realTime, Controls controls)
      throws DeviceFault {
    this.controls = controls;
    follower = new Follower<>(rate, start);
    List<DeviceSetup> setups = new ArrayList<>();
    for (Trajectory lane : start.lanes()) {
      JointVector joints = follower.positions().get(setups.size());
      setups.add(DeviceSetup.simulated(lane.chain(), rate, joints));
    }
    supervisors = Supervisors.of(setups);
    supervisors.each(Supervisor::connect);
    supervisors.enable();
    pacer = realTime ? new Pacer(rate, false) : null;
    controls.onStop(() -> LockSupport.unpark(sleeper));
  }

  @Override
  public void add(Passage<T> passage) {
    follower.add(passage);
  }

  @Override
  public void setOutput(int lane, String name, double value) throws DeviceFault {
    supervisors.handTo(Thread.currentThread());
    supervisors.members().get(lane).setOutput(name, value);
  }

  @Override
  public void setGripper(int lane, boolean closed) throws DeviceFault {
    supervisors.handTo(Thread.currentThread());
    supervisors.members().get(lane).setGripper(closed);
  }

  @Override
  public List<Optional<JointVector>> measured() {
    return List.of();
  }

  @Override
  public OptionalDouble input(String name) {
    return OptionalDouble.empty();
  }

  @Override
  public Outcome play(boolean pause, Consumer<Period<T>> periods) throws DeviceFault {
    if (controls.isStopped()) {
      return Outcome.STOPPED;
    }
    if (pause && follower.isStill()) {
      return Outcome.PAUSED;
    }
    if (!follower.step(pause ? 0 : controls.speed())) {
      return Outcome.HUNGRY;
    }
    if (pacer != null) {
      sleeper = Thread.currentThread();
      pacer.await(controls::isStopped);
      if (controls.isStopped()) {
        return Outcome.STOPPED;
      }
    }
    List<JointVector> sent = follower.positions();
    supervisors.handTo(Thread.currentThread());
    supervisors.write(follower.passage(), sent, follower.velocities(), () -> {});
    periods.accept(new Period<>(follower.passage().tag(), follower.time(), sent, List.of(), 0));
    return Outcome.WENT_ON;
  }

  @Override
  public boolean catchUp(Consumer<Period<T>> periods) {
    return controls.isStopped();
  }

  @Override
  public boolean hasEnded() {
    return controls.isStopped();
  }

  @Override
  public Progress<T> progress() {
    return follower.progress();
  }

  @Override
  public void finish(Consumer<Period<T>> periods) throws DeviceFault {
    supervisors.each(Supervisor::rest);
  }

  @Override
  public void close() throws DeviceFault {
    supervisors.close();
  }
}
