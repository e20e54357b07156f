package dev.armature.runtime.control;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Holds the stop and the speed override of one run or one jogging session. Any thread may use it,
 * and its methods return at once. When the process is told to end, as by Ctrl-C or SIGTERM,
 * everything is stopped, and is given time to hold its arm and finish its trace.
 */
public final class RunControls {
  public static final double MIN_SPEED = 0.01;

  /** Seconds that the end of the process waits. A driver that hangs is then abandoned. */
  private static final long EXIT_TIMEOUT_SECONDS = 10;

  private static final Set<ControlsLease> IN_USE = ConcurrentHashMap.newKeySet();
  private static volatile boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(RunControls::exit, "Stopping the arms"));
    } catch (IllegalStateException alreadyEnding) {
      exiting = true;
    }
  }

  /** While a lease is open, {@link #stopAll} reaches these controls. */
  public final class ControlsLease implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);

    private ControlsLease() {}

    private RunControls owner() {
      return RunControls.this;
    }

    @Override
    public void close() {
      IN_USE.remove(this);
      closed.countDown();
    }
  }

  private final List<Runnable> stopListeners = new CopyOnWriteArrayList<>();
  private volatile double speed;
  private volatile boolean stopped;

  /** Takes a speed override from {@link #MIN_SPEED} to 1. */
  public RunControls(double speed) {
    setSpeed(speed);
  }

  /** Stops every run and every jog of this process. */
  public static void stopAll() {
    IN_USE.forEach(lease -> lease.owner().stop());
  }

  /** Returns the controls of every run and jogging session in progress. */
  public static List<RunControls> inUse() {
    return IN_USE.stream().map(ControlsLease::owner).distinct().toList();
  }

  /** Stops everything, and waits until each arm is held and its link closed. */
  public static void stopAllAndWait() {
    List<ControlsLease> leases = List.copyOf(IN_USE);
    leases.forEach(lease -> lease.owner().stop());
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(EXIT_TIMEOUT_SECONDS);
    try {
      for (ControlsLease lease : leases) {
        lease.closed.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void exit() {
    exiting = true;
    stopAllAndWait();
  }

  public ControlsLease lease() {
    var lease = new ControlsLease();
    IN_USE.add(lease);
    if (exiting) {
      stop();
    }
    return lease;
  }

  /** Holds the arm where it is, without slowing down first, and ends the run. It is final. */
  public void stop() {
    stopped = true;
    stopListeners.forEach(Runnable::run);
  }

  public boolean isStopped() {
    return stopped;
  }

  public double speed() {
    return speed;
  }

  /** Sets the speed override. The arm changes speed along its path, within its limits. */
  public void setSpeed(double override) {
    if (!(override >= MIN_SPEED && override <= 1)) {
      throw new IllegalArgumentException("a speed override cannot be " + override);
    }
    speed = override;
  }

  /** Wakes a thread that must not sleep through a stop. */
  void onStop(Runnable listener) {
    stopListeners.add(listener);
  }
}
