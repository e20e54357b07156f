package dev.armature.runtime.control;

import dev.armature.base.PluginException;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.GuardedDriver.DriverCall;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.device.GravityLoad;
import dev.armature.runtime.device.ServoCalibration;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.FoundServo;
import dev.armature.runtime.driver.Setpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands between every source of motion and a driver. It trusts neither: each setpoint is checked
 * before it is sent, and after any fault the arm is held and nothing more gets through.
 *
 * <pre>
 * NEW -connect-&gt; CONNECTED -enable-&gt; ENABLED -hold, rest or a fault-&gt; STOPPED
 * </pre>
 *
 * One thread uses it at a time, but any may {@link #hold} in place of one that hangs. Its values
 * are the joints'.
 */
final class Supervisor implements AutoCloseable {
  private enum SupervisorState {
    NEW,
    CONNECTED,
    ENABLED,
    STOPPED
  }

  private final DeviceSetup setup;
  private final GuardedDriver calls;
  private final SetpointValidator validator;

  private final SagCompensator sag;
  private final AtomicReference<SupervisorState> state = new AtomicReference<>(SupervisorState.NEW);
  private volatile @Nullable Thread controlThread;
  private volatile BooleanSupplier stopped = () -> false;

  /** Whether the call that is under way is one that a stop may cut short. */
  private volatile boolean givingWay;

  private volatile boolean holding;
  private volatile boolean closed;
  private volatile @Nullable DeviceFault firstFault;
  private Runnable beforeHolding = () -> {};

  /** Waits until the setpoint that is being written is due. */
  private @Nullable Runnable beat;

  private boolean keepsTime;
  private ServoCalibration mapping;
  private JointVector position;
  private @Nullable JointVector measured;
  private @Nullable FollowingErrorMonitor following;

  Supervisor(DeviceSetup setup, Driver driver) {
    this.setup = setup;
    calls = new GuardedDriver(driver, setup.type().extension());
    validator =
        new SetpointValidator(setup.connection().chain().joints(), setup.connection().rate());
    position = setup.connection().start();
    mapping =
        setup.type().takesServoValues()
            ? setup.calibration()
            : ServoCalibration.none(position.size());
    sag = new SagCompensator(setup);
  }

  /** With a new instance of the device's driver, which nothing else can reach. */
  static Supervisor of(DeviceSetup setup) throws DeviceFault {
    var plugin = setup.type().extension();
    try {
      return new Supervisor(setup, plugin.within(GuardedDriver.PATIENCE_TO_OPEN, plugin::create));
    } catch (PluginException e) {
      throw new DeviceFault(e.getMessage(), e);
    }
  }

  DeviceSetup setup() {
    return setup;
  }

  GuardedDriver calls() {
    return calls;
  }

  /**
   * Lets one thread call the driver directly, with no bound on the time that takes.
   *
   * @param others what is to be stopped first if this arm has a fault
   */
  void handTo(Thread thread, Runnable others) {
    beforeHolding = others;
    controlThread = thread;
  }

  /** Once this is true, the next call or the one under way ends in {@link DeviceFaults#stop}. */
  void obey(BooleanSupplier stop) {
    stopped = stop;
  }

  /** Opens the link. The arm may not move yet. */
  void connect() throws DeviceFault {
    connect(() -> false);
  }

  /** The same, unless it is cancelled first. That is asked on this thread. */
  void connect(BooleanSupplier cancelled) throws DeviceFault {
    DriverCall open =
        driver -> {
          try {
            driver.connect(
                setup.connection().stopping(this::giveWayToStop).keepingTime(this::awaitPeriod));
          } finally {
            if (closed) {
              driver.close(); // it had been given up on
            }
          }
        };
    guarded(
        SupervisorState.NEW, () -> calls.within(GuardedDriver.PATIENCE_TO_OPEN, cancelled, open));
    state.compareAndSet(SupervisorState.NEW, SupervisorState.CONNECTED);
  }

  /** Lists the servos that answer, in place of connecting. */
  List<FoundServo> scan(BooleanSupplier cancelled) throws DeviceFault {
    List<FoundServo> found = new ArrayList<>();
    DriverCall search = driver -> found.addAll(driver.scan(setup.connection()));
    guarded(
        SupervisorState.NEW, () -> calls.within(GuardedDriver.PATIENCE_TO_OPEN, cancelled, search));
    state.set(SupervisorState.STOPPED);
    return List.copyOf(found);
  }

  /** Where the arm is, if it can tell. Once it is enabled, that must be near its setpoints. */
  Optional<JointVector> read() throws DeviceFault {
    guarded(
        state.get() == SupervisorState.ENABLED
            ? SupervisorState.ENABLED
            : SupervisorState.CONNECTED,
        driver -> {
          JointVector found = driver.read().orElse(null);
          if (found != null) {
            validator.requireNumbers(found, "reports");
            measured = mapping.toJoints(found);
            if (following != null) {
              following.check(measured);
            }
          } else if (measured != null) {
            throw new DeviceFault(
                setup.name() + " has stopped saying where its arm is. Check its connection.");
          }
        });
    return Optional.ofNullable(measured);
  }

  /**
   * Where the arm is, or else its start. A joint that turns without end is counted from now on from
   * the turn that is nearest its start, so that the way there does not unwind it.
   */
  JointVector locate() throws DeviceFault {
    JointVector found = read().orElse(null);
    if (found == null) {
      return position;
    }
    ServoCalibration turned = mapping.nearest(setup.connection().chain(), found, position);
    JointVector there = turned.equals(mapping) ? found : turned.toJoints(mapping.toServos(found));
    mapping = turned;
    return there;
  }

  /** Turns the motors off. An arm that may move has to be stopped and connected anew first. */
  void release() throws DeviceFault {
    guarded(
        SupervisorState.CONNECTED,
        driver -> {
          givingWay = false;
          driver.release();
        });
  }

  /** Allows motion, and returns where it begins: where the arm is now, or else at its start. */
  JointVector enable() throws DeviceFault {
    position = read().orElse(position);
    following = measured == null ? null : new FollowingErrorMonitor(setup, position);
    guarded(
        SupervisorState.CONNECTED,
        driver -> {
          givingWay = false;
          state.set(SupervisorState.ENABLED); // first, so that an arm that is half enabled is held
          driver.enable(mapping.toServos(position));
        });
    return position;
  }

  /** Says what the arm carries from now on. It is asked for only if sag is compensated. */
  void carry(Supplier<GravityLoad> load) {
    if (sag.isWanted()) {
      sag.carry(load.get());
    }
  }

  /** Whether the driver waits for the period itself, so that it can be given a setpoint early. */
  boolean keepsTime() {
    return keepsTime;
  }

  /** Sends a setpoint, which the driver may keep back until {@code due} returns. */
  void write(Setpoint setpoint, Runnable due) throws DeviceFault {
    beat = due;
    try {
      write(setpoint);
    } finally {
      beat = null;
    }
  }

  private void awaitPeriod() {
    Runnable due = beat;
    if (due != null && givingWay) {
      keepsTime = true;
      due.run();
    }
  }

  void write(Setpoint setpoint) throws DeviceFault {
    // No stop comes between the arms of one period, so that the trace tells what each was sent.
    DriverCall send =
        driver -> {
          validator.requireSafe(position, setpoint);
          driver.write(
              new Setpoint(
                  setpoint.time(),
                  mapping.toServos(sag.aim(setpoint.position())),
                  mapping.toServoSpeeds(setpoint.velocity())));
          position = setpoint.position();
          if (following != null) {
            following.sent(position);
          }
        };
    guarded(SupervisorState.ENABLED, () -> call(send));
  }

  void setOutput(String name, double value) throws DeviceFault {
    guarded(SupervisorState.ENABLED, driver -> driver.setOutput(name, value));
  }

  double readInput(String name) throws DeviceFault {
    double[] value = new double[1];
    guarded(
        SupervisorState.ENABLED,
        driver -> {
          value[0] = driver.readInput(name);
          if (!Double.isFinite(value[0])) {
            throw new DeviceFault(
                setup.name() + " reads " + value[0] + " for '" + name + "'. Check its driver.");
          }
        });
    return value[0];
  }

  void setGripper(boolean closed) throws DeviceFault {
    guarded(SupervisorState.ENABLED, driver -> driver.setGripper(closed));
  }

  /** Whether the arm has caught up with its last setpoint, as far as can be told. */
  boolean hasSettled() {
    return following == null || measured == null || following.hasSettled(measured);
  }

  /** Stops the arm where it is, for good. */
  void hold() throws DeviceFault {
    if (state.getAndSet(SupervisorState.STOPPED) != SupervisorState.ENABLED) {
      return;
    }
    givingWay = false;
    holding = true;
    boolean interrupted = Thread.interrupted(); // that was meant for the call before
    try {
      call(Driver::hold);
    } catch (DeviceFault fault) {
      throw DeviceFaults.unheld(setup.name(), fault);
    } finally {
      holding = false;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Leaves an arm that has come to rest at its last setpoint, for good. */
  void rest() throws DeviceFault {
    guarded(SupervisorState.ENABLED, Driver::rest);
    state.set(SupervisorState.STOPPED);
  }

  /** Holds the arm if it may still move, and closes the link. */
  @Override
  public void close() throws DeviceFault {
    try {
      hold();
    } finally {
      givingWay = false;
      closed = true;
      call(Driver::close);
    }
  }

  /** What began the trouble, if it began here. */
  Optional<DeviceFault> firstFault() {
    return Optional.ofNullable(firstFault);
  }

  /** The fault that it is if the call under way does not return. */
  DeviceFault hang() {
    return holding ? DeviceFaults.unheld(setup.name(), calls.hung()) : calls.hung();
  }

  private void giveWayToStop() throws DeviceFault {
    if (givingWay && stopped.getAsBoolean()) {
      throw DeviceFaults.stop();
    }
  }

  private void guarded(SupervisorState required, DriverCall call) throws DeviceFault {
    guarded(
        required,
        () -> {
          giveWayToStop();
          call(call);
        });
  }

  private void guarded(SupervisorState required, CleanupGuard.CleanupAction step)
      throws DeviceFault {
    try {
      if (state.get() != required) {
        throw new DeviceFault(
            "The arm is not ready for this command, so it was not sent. Start the run again.");
      }
      givingWay = true;
      step.run();
    } catch (DeviceFault fault) {
      if (firstFault == null && !DeviceFaults.isStop(fault)) {
        firstFault = fault;
      }
      beforeHolding.run();
      try {
        hold();
      } catch (DeviceFault second) {
        throw DeviceFaults.both(fault, second);
      }
      throw fault;
    }
  }

  private void call(DriverCall call) throws DeviceFault {
    if (Thread.currentThread() == controlThread) {
      calls.direct(call);
    } else {
      calls.within(GuardedDriver.PATIENCE, () -> false, call);
    }
  }
}
