package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.SetpointQueue.ControlStep;
import dev.armature.runtime.control.SetpointQueue.ScheduledCommand;
import dev.armature.runtime.driver.DeviceFault;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drives hardware from a thread of its own, which does nothing else: it plans nothing and writes no
 * file. In every period it sends a setpoint, also while the arms stand, and reads them back. If the
 * path is about to run out, it slows the arms to a halt on it, and goes on when there is more.
 *
 * <p>The lock is never held during a call of a driver or of the feeding thread's code.
 *
 * @param <T> the type of the passages' tags
 */
final class ControlLoop<T> implements TrajectoryExecutor<T> {
  /** After a period this late, in nanoseconds, the arms are taken to have come to a halt. */
  private static final long STALL = 100_000_000;

  /** How long the feeding thread waits before it looks round again, in milliseconds. */
  private static final long POLL = 20;

  /** Seconds that the arms may take to settle at the end, whatever their lag. */
  private static final double SETTLING = 5;

  private final SupervisorGroup supervisors;
  private final RunControls controls;
  private final Map<String, Integer> inputArms;
  private final Thread thread = new Thread(this::run, "Armature control");
  private final Object lock = new Object();
  private final SetpointQueue<T> setpoints;
  private final Deque<ControlPeriod<T>> passed = new ArrayDeque<>();
  private @Nullable DeviceFault fault;
  private volatile Map<String, Double> inputs = Map.of();
  private volatile List<Optional<JointVector>> measured = List.of();
  private volatile @Nullable DeviceFault hung;
  private volatile boolean closing;
  private volatile boolean ended;

  /**
   * For arms that are enabled, and stand where a passage begins.
   *
   * @param inputArms the inputs to keep reading, and which arm's device has each
   */
  ControlLoop(
      SupervisorGroup supervisors,
      TrajectorySegment<T> standing,
      Map<String, Integer> inputArms,
      RunControls controls) {
    this.supervisors = supervisors;
    this.controls = controls;
    this.inputArms = Map.copyOf(inputArms);
    setpoints = new SetpointQueue<>(supervisors.rate(), standing);
  }

  void start() throws DeviceFault {
    supervisors.obey(this::isToStop);
    try {
      measured = supervisors.read();
      readInputs();
    } catch (DeviceFault e) {
      end(null); // nothing may wait for a thread that never runs
      throw e;
    }
    supervisors.handTo(thread);
    controls.onStop(() -> LockSupport.unpark(thread));
    thread.setDaemon(true);
    thread.setPriority(Thread.MAX_PRIORITY);
    thread.start();
    Watchdog.watch(supervisors, thread, () -> ended, hang -> hung = hang, () -> end(null));
  }

  /** Drops the rest of the path, which the arms are still on, and starts the clock anew. */
  void restart(TrajectorySegment<T> standing) {
    synchronized (lock) {
      setpoints.restart(standing);
    }
  }

  /** Where each arm was last sent. */
  List<JointVector> sent() {
    synchronized (lock) {
      return setpoints.positions();
    }
  }

  @Override
  public List<Optional<JointVector>> measured() {
    return measured;
  }

  @Override
  public void add(TrajectorySegment<T> segment) {
    synchronized (lock) {
      setpoints.add(segment);
    }
  }

  @Override
  public void setOutput(int armIndex, String name, double value) {
    cue(armIndex, supervisor -> supervisor.setOutput(name, value));
  }

  @Override
  public void setGripper(int armIndex, boolean closed) {
    cue(armIndex, supervisor -> supervisor.setGripper(closed));
  }

  private void cue(int armIndex, SupervisorGroup.SupervisorAction action) {
    synchronized (lock) {
      setpoints.cue(armIndex, action);
    }
  }

  @Override
  public OptionalDouble input(String name) {
    Double value = inputs.get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public PlayOutcome play(boolean pause, Consumer<ControlPeriod<T>> periods) throws DeviceFault {
    PlayOutcome outcome;
    synchronized (lock) {
      setpoints.pause(pause);
      if (passed.isEmpty()
          && !ended
          && setpoints.outcome(controls.speed()) == PlayOutcome.WENT_ON) {
        await();
      }
      outcome = setpoints.outcome(controls.speed());
    }
    return catchUp(periods) ? PlayOutcome.STOPPED : outcome;
  }

  @Override
  public boolean catchUp(Consumer<ControlPeriod<T>> periods) throws DeviceFault {
    int news;
    boolean over;
    synchronized (lock) {
      news = passed.size();
      over = ended;
    }
    // One at a time and before the fault, so that nothing is lost if the consumer throws.
    for (; news > 0; news--) {
      ControlPeriod<T> period;
      synchronized (lock) {
        period = passed.remove();
      }
      periods.accept(period);
    }
    if (over) {
      throwFault();
    }
    return over;
  }

  private void throwFault() throws DeviceFault {
    DeviceFault cause;
    synchronized (lock) {
      cause = fault;
      fault = null;
    }
    if (cause != null) {
      throw cause;
    }
  }

  @Override
  public boolean hasEnded() {
    return ended;
  }

  @Override
  public PeriodListener<T> listener() {
    synchronized (lock) {
      return setpoints.listener();
    }
  }

  @Override
  public void finish(Consumer<ControlPeriod<T>> periods) throws DeviceFault {
    synchronized (lock) {
      setpoints.finish();
      awaitEnd();
    }
    catchUp(periods);
  }

  @Override
  public void close() throws DeviceFault {
    closing = true;
    LockSupport.unpark(thread);
    try (supervisors) {
      synchronized (lock) {
        if (thread.getState() != Thread.State.NEW) {
          awaitEnd();
        }
      }
      throwFault();
    }
  }

  /** The watchdog sees to it that the end comes. */
  private void awaitEnd() {
    boolean interrupted = false;
    while (!ended) {
      await();
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void await() {
    try {
      lock.wait(POLL);
    } catch (InterruptedException e) {
      controls.stop();
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    DeviceFault cause = new DeviceFault("The control loop failed. Please report this bug.");
    try {
      loop();
      cause = null;
    } catch (DeviceFault e) {
      cause = DeviceFaults.isStop(e) ? null : e;
    } catch (RuntimeException e) {
      cause = new DeviceFault("This is a bug in Armature; please report it: " + e, e);
    } finally {
      supervisors.holdAllBut(null);
      if (hung == null) {
        end(cause); // or else the watchdog does, once it has held the others
      }
    }
  }

  private void loop() throws DeviceFault {
    var pacer = new RealTimePacer(supervisors.rate(), true);
    for (long settling = 0; ; ) {
      boolean early = supervisors.members().stream().allMatch(Supervisor::keepsTime);
      long late = early ? pacer.awaitAlmost(this::isToStop) : pacer.await(this::isToStop);
      if (isToStop()) {
        return;
      }
      ControlStep<T> step;
      synchronized (lock) {
        step = setpoints.next(controls.speed(), late > STALL);
      }
      send(step, () -> pacer.awaitRest(this::isToStop));
      if (step.last()
          && (supervisors.members().stream().allMatch(Supervisor::hasSettled)
              || ++settling > SETTLING * supervisors.rate())) {
        supervisors.each(Supervisor::rest);
        return;
      }
    }
  }

  private boolean isToStop() {
    return controls.isStopped() || closing || hung != null;
  }

  /** A setpoint that was sent is told of, even if reading back then shows a fault. */
  private void send(ControlStep<T> step, Runnable due) throws DeviceFault {
    supervisors.write(step.segment(), step.positions(), step.velocities(), due);
    long nanos = System.nanoTime();
    try {
      measured = supervisors.read();
      for (ScheduledCommand command : step.commands()) {
        supervisors.give(supervisors.members().get(command.armIndex()), command.action());
      }
      readInputs();
    } finally {
      synchronized (lock) {
        if (step.moved()) {
          passed.add(
              new ControlPeriod<>(
                  step.segment().tag(), step.time(), step.positions(), measured, nanos));
        }
        setpoints.sent();
        lock.notifyAll();
      }
    }
  }

  private void readInputs() throws DeviceFault {
    Map<String, Double> values = new HashMap<>();
    for (var input : inputArms.entrySet()) {
      String name = input.getKey();
      supervisors.give(
          supervisors.members().get(input.getValue()),
          member -> values.put(name, member.readInput(name)));
    }
    inputs = values;
  }

  /** A call that was given up on may come back with a fault of its own, which is not the cause. */
  private void end(@Nullable DeviceFault cause) {
    synchronized (lock) {
      if (!ended) {
        fault = supervisors.explain(hung == null ? cause : hung);
        ended = true;
        lock.notifyAll();
      }
    }
  }
}
