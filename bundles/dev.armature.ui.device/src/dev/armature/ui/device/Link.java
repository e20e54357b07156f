package dev.armature.ui.device;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import dev.armature.ui.parts.Later;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a device, as the UI thread sees it. Every call returns at once, and the listeners
 * hear what came of it. A stop, a fault and a task that wants the device each end the connection,
 * and leave the motors as they are.
 */
public final class Link {
  /** How far a connection has come. */
  public enum Phase {
    CLOSED,
    CONNECTING,
    CONNECTED,
    ENABLED
  }

  /** Says what to connect to. It is called in the background. */
  @FunctionalInterface
  public interface Source {
    DeviceSetup setup() throws DeviceFault;
  }

  /**
   * The connection at one moment.
   *
   * @param position as measured; for an arm that cannot tell, where it was or will first be sent
   * @param message what the user should know, or empty
   * @param trouble whether that is a fault or a refusal
   */
  public record Status(
      Phase phase,
      Optional<DeviceSetup> setup,
      Optional<JointVector> position,
      String message,
      boolean trouble) {
    static Status closed(String message, boolean trouble) {
      return new Status(Phase.CLOSED, Optional.empty(), Optional.empty(), message, trouble);
    }
  }

  private final Display display = Display.getCurrent();
  private final List<Runnable> listeners = new ArrayList<>();
  private final AtomicBoolean untold = new AtomicBoolean();
  private @Nullable Session session;
  private Status status = Status.closed("", false);

  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public Status status() {
    return status;
  }

  /**
   * Connects for jogging.
   *
   * @param ifUnknown where an arm without feedback will be put when it is enabled
   */
  public void connect(String device, Source source, JointVector ifUnknown) {
    start(new Session(device, source, ifUnknown, this::changed));
  }

  /** Connects to an arm whose calibration is not to be trusted. */
  public void connectToCalibrate(String device, Source source) {
    start(new Session(device, source, null, this::changed));
  }

  public void disconnect() {
    session().ifPresent(Session::close);
  }

  /** Turns the motors on, if the user then confirms it. */
  public void enable() {
    session().ifPresent(Session::enable);
  }

  /** Turns the motors off, if the user then confirms it. */
  public void release() {
    session().ifPresent(Session::release);
  }

  public void grip(boolean closed) {
    session().ifPresent(open -> open.grip(closed));
  }

  /**
   * Sends an enabled arm somewhere, in place of wherever it was going.
   *
   * @param world what it can run into
   * @param others the other arms of that cell, which stand still
   */
  public void moveTo(JointVector target, World world, List<Posed> others) {
    session().ifPresent(open -> open.moveTo(target, world, others));
  }

  /** The same for an arm that is being calibrated, so that its way cannot be checked. */
  public void moveUnchecked(JointVector target) {
    session().ifPresent(open -> open.moveTo(target, null, List.of()));
  }

  /** Slows the arm to a halt. */
  public void halt() {
    session().ifPresent(Session::halt);
  }

  /** Where an enabled arm is going, or was last sent. The next jog starts there. */
  public Optional<JointVector> target() {
    return session().flatMap(Session::target);
  }

  public boolean isMoving() {
    return session().filter(Session::isMoving).isPresent();
  }

  private Optional<Session> session() {
    return Optional.ofNullable(session);
  }

  private void start(Session next) {
    disconnect();
    session = next;
    next.start();
    tell();
  }

  /** On the session's thread, as often as once a period. */
  private void changed() {
    if (!untold.getAndSet(true)) {
      Later.on(display, this::tell);
    }
  }

  private void tell() {
    untold.set(false);
    Status now = session().orElseThrow().status();
    status = now;
    listeners.forEach(Runnable::run);
  }
}
