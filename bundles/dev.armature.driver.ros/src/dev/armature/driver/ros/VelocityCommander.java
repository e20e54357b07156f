package dev.armature.driver.ros;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Commands a velocity controller. That keeps its last command for ever, so a dead-man thread sends
 * zeros when the setpoints stop coming.
 */
final class VelocityCommander implements ControllerCommander {
  /** In rad/s or m/s. With no more than this left to correct, the arm has arrived. */
  private static final double REST_SPEED = 1e-5;

  /** How often the last corrections check for a stop, in nanoseconds. */
  private static final long STOP_POLL_NANOS = 1_000_000;

  private final Connection connection;
  private final JointStateCache states;
  private final Consumer<double[]> controller;
  private final VelocityControlLaw law;
  private final long period;
  private final long deadManTimeout;
  private long lastCommand = System.nanoTime();
  private boolean ended;

  /** Sends zeros, and starts the dead-man. */
  VelocityCommander(
      Connection connection,
      JointStateCache states,
      double[] start,
      Consumer<double[]> controller) {
    this.connection = connection;
    this.states = states;
    this.controller = controller;
    law = new VelocityControlLaw(connection, start, states.latest(), lastCommand);
    period = Math.round(1e9 / connection.rate());
    deadManTimeout = period * connection.settings().whole("deadman");
    controller.accept(new double[start.length]);
    NetworkSupport.startDaemon("dead-man", this::runDeadMan);
  }

  @Override
  public synchronized void follow(double[] target) {
    if (!ended) {
      lastCommand = System.nanoTime();
      controller.accept(law.nextCommand(target, states.latest(), lastCommand));
    }
  }

  @Override
  public synchronized void hold() {
    ended = true;
    sendZeros();
    notifyAll();
  }

  /** Lets the last period run out and corrects what error is left, for the time of 'settle'. */
  @Override
  public synchronized void rest(HealthCheck health) throws DeviceFault, InterruptedException {
    long deadline = System.nanoTime() + Math.round(connection.settings().number("settle") * 1e9);
    try {
      while (!ended && deadline - System.nanoTime() > 0) {
        connection.giveWayToStop();
        long next = Math.min(lastCommand + period - deadline, 0) + deadline;
        if (next - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, Math.min(STOP_POLL_NANOS, next - System.nanoTime()));
          continue;
        }
        if (deadline - System.nanoTime() <= 0) {
          return;
        }
        health.check();
        follow(law.goal());
        if (law.speed() < REST_SPEED) {
          return;
        }
      }
    } finally {
      hold();
    }
  }

  private void sendZeros() {
    controller.accept(law.stop(states.latest(), System.nanoTime()));
  }

  private void runDeadMan() {
    boolean warned = false;
    try {
      for (double speed = awaitStall(); speed >= 0; speed = awaitStall()) {
        if (speed > REST_SPEED && !warned) {
          warned = true;
          // On a thread of its own, since a front end that has stalled may block it.
          NetworkSupport.startDaemon("warning", this::warn);
        }
      }
    } catch (InterruptedException e) {
      hold();
      Thread.currentThread().interrupt();
    }
  }

  private void warn() {
    connection.warn(
        ("No setpoint came for "
                + DisplayFormat.time(deadManTimeout * 1e-9)
                + ", so zero velocity was sent")
            + " until the next. If this computer is busy, lower the rate or raise 'deadman'.");
  }

  /** Sends zeros at the next stall, and gives the speed that they ended; -1 if the run ends. */
  private synchronized double awaitStall() throws InterruptedException {
    while (!ended) {
      long left = lastCommand + deadManTimeout - System.nanoTime();
      double speed = law.speed();
      if (left <= 0 && speed > 0) {
        sendZeros();
        return speed;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left > 0 ? left : period);
    }
    return -1;
  }
}
