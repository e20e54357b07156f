package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.DeviceFault;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
final class ControlLoop<T> implements Drive<T> {
  /** Seconds of path that are asked for beyond what stopping would take. */
  private static final double LOOKAHEAD = 0.5;

  /** The same when following a moving target, in periods. It adds to the delay. */
  private static final double LIVE_LOOKAHEAD = 1.5;

  /** After a period this late, in nanoseconds, the arms are taken to have come to a halt. */
  private static final long STALL = 100_000_000;

  /** How long the feeding thread waits before it looks round again, in milliseconds. */
  private static final long POLL = 20;

  /** Seconds that the arms may take to settle at the end, whatever their lag. */
  private static final double SETTLING = 5;

  private record Cue(double time, int lane, Supervisors.Order order) {}

  /**
   * What is to be sent in one period.
   *
   * @param last whether nothing is left to do after it but to settle
   */
  private record Tick<T>(
      Passage<T> passage,
      double time,
      boolean moved,
      boolean last,
      List<JointVector> positions,
      List<JointVector> velocities,
      List<Cue> cues) {}

  private final Supervisors supervisors;
  private final Controls controls;
  private final Map<String, Integer> inputLanes;
  private final Thread thread = new Thread(this::run, "Armature control");
  private final Object lock = new Object();
  private final List<Cue> cues = new ArrayList<>();
  private final Deque<Period<T>> passed = new ArrayDeque<>();
  private Follower<T> follower;
  private double given;
  private boolean pausing;
  private boolean starved;
  private boolean sending;
  private boolean finishing;
  private @Nullable DeviceFault fault;
  private volatile Map<String, Double> inputs = Map.of();
  private volatile List<Optional<JointVector>> measured = List.of();
  private volatile @Nullable DeviceFault hung;
  private volatile boolean closing;
  private volatile boolean ended;

  /**
   * For arms that are enabled, and stand where a passage begins.
   *
   * @param inputLanes the inputs to keep reading, and which arm's device has each
   */
  ControlLoop(
      Supervisors supervisors,
      Passage<T> standing,
      Map<String, Integer> inputLanes,
      Controls controls) {
    this.supervisors = supervisors;
    this.controls = controls;
    this.inputLanes = Map.copyOf(inputLanes);
    follower = new Follower<>(supervisors.rate(), standing);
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
  void restart(Passage<T> standing) {
    synchronized (lock) {
      follower = new Follower<>(supervisors.rate(), standing);
      given = 0;
      starved = false;
      pausing = false;
      cues.replaceAll(cue -> new Cue(0, cue.lane(), cue.order()));
    }
  }

  /** Where each arm was last sent. */
  List<JointVector> sent() {
    synchronized (lock) {
      return follower.positions();
    }
  }

  @Override
  public List<Optional<JointVector>> measured() {
    return measured;
  }

  @Override
  public void add(Passage<T> passage) {
    synchronized (lock) {
      follower.add(passage);
      given = passage.start() + passage.duration();
      starved = false;
    }
  }

  @Override
  public void setOutput(int lane, String name, double value) {
    cue(lane, supervisor -> supervisor.setOutput(name, value));
  }

  @Override
  public void setGripper(int lane, boolean closed) {
    cue(lane, supervisor -> supervisor.setGripper(closed));
  }

  private void cue(int lane, Supervisors.Order order) {
    synchronized (lock) {
      cues.add(new Cue(given, lane, order));
    }
  }

  @Override
  public OptionalDouble input(String name) {
    Double value = inputs.get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public Outcome play(boolean pause, Consumer<Period<T>> periods) throws DeviceFault {
    Outcome outcome;
    synchronized (lock) {
      pausing = pause;
      if (passed.isEmpty() && !ended && outcome() == Outcome.WENT_ON) {
        await();
      }
      outcome = outcome();
    }
    return catchUp(periods) ? Outcome.STOPPED : outcome;
  }

  private Outcome outcome() {
    if (sending) {
      return Outcome.WENT_ON;
    }
    if (pausing && follower.isStill()) {
      return Outcome.PAUSED;
    }
    double speed = controls.speed();
    double wanted =
        follower.isLive() ? speed * LIVE_LOOKAHEAD / supervisors.rate() : speed * LOOKAHEAD;
    boolean hungry = starved || !follower.canStep(speed) || follower.reserve(speed) < wanted;
    return hungry ? Outcome.HUNGRY : Outcome.WENT_ON;
  }

  @Override
  public boolean catchUp(Consumer<Period<T>> periods) throws DeviceFault {
    int news;
    boolean over;
    synchronized (lock) {
      news = passed.size();
      over = ended;
    }
    // One at a time and before the fault, so that nothing is lost if the consumer throws.
    for (; news > 0; news--) {
      Period<T> period;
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
  public Progress<T> progress() {
    synchronized (lock) {
      return follower.progress();
    }
  }

  @Override
  public void finish(Consumer<Period<T>> periods) throws DeviceFault {
    synchronized (lock) {
      finishing = true;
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
      cause = Faults.isStop(e) ? null : e;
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
    var pacer = new Pacer(supervisors.rate(), true);
    for (long settling = 0; ; ) {
      long late = pacer.await(this::isToStop);
      if (isToStop()) {
        return;
      }
      Tick<T> tick = next(late > STALL);
      send(tick);
      if (tick.last()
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

  private Tick<T> next(boolean stalled) {
    synchronized (lock) {
      List<Cue> due = new ArrayList<>();
      double speed = controls.speed();
      boolean arrived = finishing && !pausing && !follower.canStep(speed);
      while (!cues.isEmpty() && (arrived || follower.hasReached(cues.get(0).time()))) {
        due.add(cues.remove(0));
      }
      if (stalled) {
        follower.stall();
      }
      starved = !finishing && (starved || follower.reserve(speed) < 0);
      double pace = pausing || starved ? 0 : speed;
      sending = !(pace == 0 && follower.isStill()) && follower.step(pace);
      if (!sending) {
        follower.stall();
      }
      return new Tick<>(
          follower.passage(),
          follower.time(),
          sending,
          finishing && !sending,
          follower.positions(),
          follower.velocities(),
          due);
    }
  }

  /** A setpoint that was sent is told of, even if reading back then shows a fault. */
  private void send(Tick<T> tick) throws DeviceFault {
    long nanos = System.nanoTime();
    supervisors.write(tick.passage(), tick.positions(), tick.velocities());
    try {
      measured = supervisors.read();
      for (Cue cue : tick.cues()) {
        supervisors.give(supervisors.members().get(cue.lane()), cue.order());
      }
      readInputs();
    } finally {
      synchronized (lock) {
        if (tick.moved()) {
          passed.add(
              new Period<>(tick.passage().tag(), tick.time(), tick.positions(), measured, nanos));
        }
        sending = false;
        lock.notifyAll();
      }
    }
  }

  private void readInputs() throws DeviceFault {
    Map<String, Double> values = new HashMap<>();
    for (var input : inputLanes.entrySet()) {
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
