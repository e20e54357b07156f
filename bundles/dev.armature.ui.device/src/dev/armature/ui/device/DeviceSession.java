package dev.armature.ui.device;

import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.base.RefusedException;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.ManualControl;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.scene.ArmState;
import dev.armature.scene.ArmWorld;
import dev.armature.ui.stop.ConfirmationDialog;
import dev.armature.ui.stop.DeviceArbiter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.jspecify.annotations.Nullable;

/**
 * One connection, from opening to closing, on a thread that alone uses its {@link ManualControl}.
 */
final class DeviceSession {
  /** Milliseconds between two looks at an arm that stands. */
  private static final long POLL = 30;

  @FunctionalInterface
  private interface SessionCommand {
    void run() throws DeviceFault, RefusedException;
  }

  private record MoveCommand(JointVector target, @Nullable ArmWorld world, List<ArmState> others) {}

  private final String device;
  private final DeviceLink.SetupSource source;
  private final @Nullable JointVector ifUnknown;
  private final Runnable changed;
  private final BlockingQueue<SessionCommand> commands = new LinkedBlockingQueue<>();

  /** The newest target, until the arm is there or has given it up. */
  private final AtomicReference<@Nullable MoveCommand> wanted = new AtomicReference<>();

  private volatile DeviceLink.LinkStatus status;
  private volatile @Nullable JointVector goal;
  private volatile String warning = "";
  private volatile boolean closing;
  private volatile boolean asking;
  private DeviceArbiter.DeviceClaim claim;
  private @Nullable ManualControl manual;
  private @Nullable JointVector position;
  private String message = "";
  private boolean trouble;

  /**
   * One that has not started.
   *
   * @param ifUnknown where an arm without feedback will be put; null to calibrate
   */
  DeviceSession(
      String device,
      DeviceLink.SetupSource source,
      @Nullable JointVector ifUnknown,
      Runnable changed) {
    this.device = device;
    this.source = source;
    this.ifUnknown = ifUnknown;
    this.changed = changed;
    String waiting = "Connecting to " + device + "…";
    status =
        new DeviceLink.LinkStatus(
            DeviceLink.LinkPhase.CONNECTING, Optional.empty(), Optional.empty(), waiting, false);
  }

  void start() {
    var thread = new Thread(this::run, "Armature jog");
    thread.setDaemon(true);
    thread.start();
  }

  DeviceLink.LinkStatus status() {
    return status;
  }

  Optional<JointVector> target() {
    return Optional.ofNullable(wanted.get())
        .map(MoveCommand::target)
        .or(() -> Optional.ofNullable(goal));
  }

  boolean isMoving() {
    return wanted.get() != null;
  }

  void close() {
    closing = true;
  }

  void halt() {
    wanted.set(null);
  }

  void moveTo(JointVector target, @Nullable ArmWorld world, List<ArmState> others) {
    if (goal != null) {
      wanted.set(new MoveCommand(target, world, List.copyOf(others)));
      commands.add(this::move);
    }
  }

  void grip(boolean closed) {
    commands.add(() -> manual().grip(closed));
  }

  void enable() {
    question(
        () -> {
          String pose =
              ifUnknown == null
                  ? "its zero pose, as far as that is known."
                  : "the pose in the 3D view.";
          String start =
              manual().setup().capabilities().hasFeedback() ? "" : " Its start is " + pose;
          if (manual().enable(text -> agrees("Turn On the Motors?", text + start))) {
            say("", false);
          }
        });
  }

  void release() {
    halt();
    question(
        () -> {
          String text =
              "Turn off the motors of "
                  + manual().setup().describe()
                  + "? The arm will fall, and drop what it holds. Support it first.";
          if (ask("Release the Torque?", text, "&Release the Torque")) {
            if (manual().isEnabled()) {
              DeviceSetup setup = source.setup();
              shut();
              open(setup);
            }
            manual().release();
            say("The motors are off.", false);
          }
        });
  }

  /** A double click asks once. */
  private void question(SessionCommand command) {
    if (!asking) {
      asking = true;
      commands.add(
          () -> {
            try {
              command.run();
            } finally {
              asking = false;
            }
          });
    }
  }

  private boolean agrees(String title, String question) {
    boolean yes = ask(title, question, "&Turn Them On");
    if (yes) {
      claim.set(DeviceArbiter.ActivityState.MAY_MOVE);
    }
    return yes;
  }

  private boolean ask(String title, String question, String yes) {
    return ConfirmationDialog.ask(title, question, yes, this::isOver);
  }

  private boolean isOver() {
    return closing || manual().controls().isStopped();
  }

  private ManualControl manual() {
    return Objects.requireNonNull(manual);
  }

  private void run() {
    DeviceLink.LinkStatus end =
        DeviceLink.LinkStatus.closed("This is a bug in Armature; see the error log.", true);
    try (DeviceArbiter.DeviceClaim held = DeviceArbiter.get().claim(device, this::close)) {
      claim = held;
      end = DeviceLink.LinkStatus.closed(use(), false);
    } catch (DeviceFault | InputException | PluginException e) {
      List<String> causes = new ArrayList<>(List.of(e.getMessage()));
      Stream.of(e.getSuppressed()).map(Throwable::getMessage).forEach(causes::add);
      end =
          DeviceLink.LinkStatus.closed(String.join(" ", causes.stream().distinct().toList()), true);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      ILog.get().error("Jogging " + device + " failed", e);
    } finally {
      goal = null;
      wanted.set(null);
      status = end;
      changed.run();
    }
  }

  /** Closes the link however its use ends. */
  private interface SessionCloser extends AutoCloseable {
    @Override
    void close() throws DeviceFault;
  }

  /** Returns the last word, if there is no fault. */
  private String use() throws DeviceFault, InterruptedException {
    try (SessionCloser closer = this::shut) {
      position = ifUnknown;
      open(source.setup());
      while (!isOver()) {
        manual().position().ifPresent(now -> position = now);
        goal = manual().goal().orElse(null);
        publish();
        SessionCommand command = commands.poll(POLL, TimeUnit.MILLISECONDS);
        try {
          if (command != null && !isOver()) {
            command.run();
          }
        } catch (RefusedException e) {
          say(e.getMessage(), true);
        }
      }
      return (closing ? "Disconnected" : "Stopped and disconnected")
          + (manual().isEnabled() ? ". The motors hold the arm." : ".");
    }
  }

  private void open(DeviceSetup declared) throws DeviceFault {
    DeviceSetup setup = declared.warning(text -> warning = text);
    ManualControl opened =
        ifUnknown == null
            ? ManualControl.connectToCalibrate(setup)
            : ManualControl.connect(setup, Objects.requireNonNull(position));
    manual = opened;
    position = opened.setup().connection().start();
    DeviceArbiter.get().adopt(opened.controls());
    claim.set(DeviceArbiter.ActivityState.CONNECTED);
  }

  private void shut() throws DeviceFault {
    ManualControl open = manual;
    manual = null;
    goal = null;
    wanted.set(null);
    if (open != null) {
      open.close();
    }
  }

  private void move() throws DeviceFault, RefusedException {
    MoveCommand move = wanted.get();
    if (move == null) {
      return;
    }
    say("", false);
    try {
      JointVector from = manual().goal().orElseThrow();
      Optional<String> obstacle =
          Optional.ofNullable(move.world())
              .flatMap(own -> OtherArmsCheck.obstacle(own, move.others(), from, move.target()));
      if (obstacle.isPresent()) {
        say(obstacle.get(), true);
        return;
      }
      manual()
          .moveTo(
              move.target(),
              move.world(),
              () -> closing || !leadsOn(move),
              now -> {
                position = now;
                publish();
              });
    } finally {
      goal = manual().goal().orElse(null);
      wanted.updateAndGet(newest -> newest == move ? null : newest);
    }
  }

  /**
   * Whether a move still leads toward the newest target in every joint. Giving it up at each notch
   * of a slider that is being dragged would keep the arm from ever gathering speed.
   */
  private boolean leadsOn(MoveCommand move) {
    MoveCommand newest = wanted.get();
    JointVector at = manual().goal().orElseThrow();
    return newest != null
        && IntStream.range(0, at.size())
            .allMatch(
                j ->
                    (move.target().get(j) - at.get(j))
                            * (newest.target().get(j) - move.target().get(j))
                        >= 0);
  }

  private void say(String text, boolean isTrouble) {
    message = text;
    trouble = isTrouble;
    warning = "";
  }

  private void publish() {
    status =
        new DeviceLink.LinkStatus(
            goal == null ? DeviceLink.LinkPhase.CONNECTED : DeviceLink.LinkPhase.ENABLED,
            Optional.of(manual().setup()),
            Optional.ofNullable(position),
            (message + " " + warning).strip(),
            trouble || !warning.isEmpty());
    changed.run();
  }
}
