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
  private static final double STANDING = 1e-5;

  /** How often the last corrections look for a stop, in nanoseconds. */
  private static final long LOOK = 1_000_000;

  private final Connection connection;
  private final JointStateCache states;
  private final Consumer<double[]> controller;
  private final VelocityControlLaw law;
  private final long period;
  private final long patience;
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
    patience = period * connection.settings().whole("deadman");
    controller.accept(new double[start.length]);
    NetworkSupport.start("dead-man", this::watch);
  }

  @Override
  public synchronized void follow(double[] target) {
    if (!ended) {
      lastCommand = System.nanoTime();
      controller.accept(law.toward(target, states.latest(), lastCommand));
    }
  }

  @Override
  public synchronized void hold() {
    ended = true;
    zero();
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
          TimeUnit.NANOSECONDS.timedWait(this, Math.min(LOOK, next - System.nanoTime()));
          continue;
        }
        if (deadline - System.nanoTime() <= 0) {
          return;
        }
        health.check();
        follow(law.goal());
        if (law.speed() < STANDING) {
          return;
        }
      }
    } finally {
      hold();
    }
  }

  private void zero() {
    controller.accept(law.stop(states.latest(), System.nanoTime()));
  }

  private void watch() {
    boolean warned = false;
    try {
      for (double speed = awaitStall(); speed >= 0; speed = awaitStall()) {
        if (speed > STANDING && !warned) {
          warned = true;
          // On a thread of its own, since a front that has stalled may block it.
          NetworkSupport.start("warning", this::warn);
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
                + DisplayFormat.time(patience * 1e-9)
                + ", so zero velocity was sent")
            + " until the next. If this computer is busy, lower the rate or raise 'deadman'.");
  }

  /** Sends zeros at the next stall, and gives the speed that they ended; -1 if the run ends. */
  private synchronized double awaitStall() throws InterruptedException {
    while (!ended) {
      long left = lastCommand + patience - System.nanoTime();
      double speed = law.speed();
      if (left <= 0 && speed > 0) {
        zero();
        return speed;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left > 0 ? left : period);
    }
    return -1;
  }
}
