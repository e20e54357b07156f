package dev.armature.runtime.control;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The user's hand on one run or one spell of jogging: the stop and the speed override. It is for
 * any thread, and returns at once. When the process is told to end, as by Ctrl-C or SIGTERM,
 * everything is stopped, and is given time to hold its arm and finish its trace.
 */
public final class RunControls {
  public static final double LOWEST_SPEED = 0.01;

  /** Seconds that the end of the process waits. A driver that hangs is then left behind. */
  private static final long PATIENCE = 10;

  private static final Set<ControlsLease> IN_USE = ConcurrentHashMap.newKeySet();
  private static volatile boolean exiting;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(RunControls::exit, "Stopping the arms"));
    } catch (IllegalStateException alreadyEnding) {
      exiting = true;
    }
  }

  /** A time during which {@link #stopAll} reaches these controls. */
  public final class ControlsLease implements AutoCloseable {
    private final CountDownLatch over = new CountDownLatch(1);

    private ControlsLease() {}

    private RunControls owner() {
      return RunControls.this;
    }

    @Override
    public void close() {
      IN_USE.remove(this);
      over.countDown();
    }
  }

  private final List<Runnable> alarms = new CopyOnWriteArrayList<>();
  private volatile double speed;
  private volatile boolean stopped;

  /** With an override from {@link #LOWEST_SPEED} to 1. */
  public RunControls(double speed) {
    setSpeed(speed);
  }

  /** Stops every run and every jog of this process. */
  public static void stopAll() {
    IN_USE.forEach(lease -> lease.owner().stop());
  }

  /** Those of everything that runs now. */
  public static List<RunControls> inUse() {
    return IN_USE.stream().map(ControlsLease::owner).distinct().toList();
  }

  /** Stops everything, and waits until each arm is held and its link closed. */
  public static void stopAllAndWait() {
    List<ControlsLease> leases = List.copyOf(IN_USE);
    leases.forEach(lease -> lease.owner().stop());
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE);
    try {
      for (ControlsLease lease : leases) {
        lease.over.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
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
    alarms.forEach(Runnable::run);
  }

  public boolean isStopped() {
    return stopped;
  }

  public double speed() {
    return speed;
  }

  /** The arm changes to it along its path, within its limits. */
  public void setSpeed(double part) {
    if (!(part >= LOWEST_SPEED && part <= 1)) {
      throw new IllegalArgumentException("a speed override cannot be " + part);
    }
    speed = part;
  }

  /** Wakes a thread that must not sleep through a stop. */
  void onStop(Runnable alarm) {
    alarms.add(alarm);
  }
}
