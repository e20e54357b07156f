package dev.armature.ui.device;

import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.Pendant;
import dev.armature.runtime.control.Refused;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import dev.armature.ui.stop.Bench;
import dev.armature.ui.stop.Consent;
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

/** One connection, from opening to closing, on a thread that alone uses its {@link Pendant}. */
final class Session {
  /** Milliseconds between two looks at an arm that stands. */
  private static final long POLL = 30;

  @FunctionalInterface
  private interface Order {
    void run() throws DeviceFault, Refused;
  }

  private record Move(JointVector target, @Nullable World world, List<Posed> others) {}

  private final String device;
  private final Link.Source source;
  private final @Nullable JointVector ifUnknown;
  private final Runnable changed;
  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();

  /** The newest target, until the arm is there or has given it up. */
  private final AtomicReference<@Nullable Move> wanted = new AtomicReference<>();

  private volatile Link.Status status;
  private volatile @Nullable JointVector goal;
  private volatile String warning = "";
  private volatile boolean closing;
  private volatile boolean asking;
  private Bench.Claim claim;
  private @Nullable Pendant pendant;
  private @Nullable JointVector position;
  private String message = "";
  private boolean trouble;

  /**
   * One that has not started.
   *
   * @param ifUnknown where an arm without feedback will be put; null to calibrate
   */
  Session(String device, Link.Source source, @Nullable JointVector ifUnknown, Runnable changed) {
    this.device = device;
    this.source = source;
    this.ifUnknown = ifUnknown;
    this.changed = changed;
    String waiting = "Connecting to " + device + "…";
    status =
        new Link.Status(Link.Phase.CONNECTING, Optional.empty(), Optional.empty(), waiting, false);
  }

  void start() {
    var thread = new Thread(this::run, "Armature jog");
    thread.setDaemon(true);
    thread.start();
  }

  Link.Status status() {
    return status;
  }

  Optional<JointVector> target() {
    return Optional.ofNullable(wanted.get()).map(Move::target).or(() -> Optional.ofNullable(goal));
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

  void moveTo(JointVector target, @Nullable World world, List<Posed> others) {
    if (goal != null) {
      wanted.set(new Move(target, world, List.copyOf(others)));
      orders.add(this::move);
    }
  }

  void grip(boolean closed) {
    orders.add(() -> pendant().grip(closed));
  }

  void enable() {
    question(
        () -> {
          String pose =
              ifUnknown == null
                  ? "its zero pose, as far as that is known."
                  : "the pose in the 3D view.";
          String start = pendant().setup().traits().hasFeedback() ? "" : " Its start is " + pose;
          if (pendant().enable(text -> agrees("Turn On the Motors?", text + start))) {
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
                  + pendant().setup().describe()
                  + "? The arm will fall, and drop what it holds. Support it first.";
          if (ask("Release the Torque?", text, "&Release the Torque")) {
            if (pendant().isEnabled()) {
              DeviceSetup setup = source.setup();
              shut();
              open(setup);
            }
            pendant().release();
            say("The motors are off.", false);
          }
        });
  }

  /** A double click asks once. */
  private void question(Order order) {
    if (!asking) {
      asking = true;
      orders.add(
          () -> {
            try {
              order.run();
            } finally {
              asking = false;
            }
          });
    }
  }

  private boolean agrees(String title, String question) {
    boolean yes = ask(title, question, "&Turn Them On");
    if (yes) {
      claim.set(Bench.State.MAY_MOVE);
    }
    return yes;
  }

  private boolean ask(String title, String question, String yes) {
    return Consent.ask(title, question, yes, this::isOver);
  }

  private boolean isOver() {
    return closing || pendant().controls().isStopped();
  }

  private Pendant pendant() {
    return Objects.requireNonNull(pendant);
  }

  private void run() {
    Link.Status end = Link.Status.closed("This is a bug in Armature; see the error log.", true);
    try (Bench.Claim held = Bench.get().claim(device, this::close)) {
      claim = held;
      end = Link.Status.closed(use(), false);
    } catch (DeviceFault | InputException | PluginException e) {
      List<String> causes = new ArrayList<>(List.of(e.getMessage()));
      Stream.of(e.getSuppressed()).map(Throwable::getMessage).forEach(causes::add);
      end = Link.Status.closed(String.join(" ", causes.stream().distinct().toList()), true);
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
  private interface Closer extends AutoCloseable {
    @Override
    void close() throws DeviceFault;
  }

  /** Returns the last word, if there is no fault. */
  private String use() throws DeviceFault, InterruptedException {
    try (Closer closer = this::shut) {
      position = ifUnknown;
      open(source.setup());
      while (!isOver()) {
        pendant().position().ifPresent(now -> position = now);
        goal = pendant().goal().orElse(null);
        publish();
        Order order = orders.poll(POLL, TimeUnit.MILLISECONDS);
        try {
          if (order != null && !isOver()) {
            order.run();
          }
        } catch (Refused e) {
          say(e.getMessage(), true);
        }
      }
      return (closing ? "Disconnected" : "Stopped and disconnected")
          + (pendant().isEnabled() ? ". The motors hold the arm." : ".");
    }
  }

  private void open(DeviceSetup declared) throws DeviceFault {
    DeviceSetup setup = declared.warning(text -> warning = text);
    Pendant opened =
        ifUnknown == null
            ? Pendant.connectToCalibrate(setup)
            : Pendant.connect(setup, Objects.requireNonNull(position));
    pendant = opened;
    position = opened.setup().hookup().start();
    Bench.get().adopt(opened.controls());
    claim.set(Bench.State.CONNECTED);
  }

  private void shut() throws DeviceFault {
    Pendant open = pendant;
    pendant = null;
    goal = null;
    wanted.set(null);
    if (open != null) {
      open.close();
    }
  }

  private void move() throws DeviceFault, Refused {
    Move move = wanted.get();
    if (move == null) {
      return;
    }
    say("", false);
    try {
      JointVector from = pendant().goal().orElseThrow();
      Optional<String> obstacle =
          Optional.ofNullable(move.world())
              .flatMap(own -> Neighbours.obstacle(own, move.others(), from, move.target()));
      if (obstacle.isPresent()) {
        say(obstacle.get(), true);
        return;
      }
      pendant()
          .moveTo(
              move.target(),
              move.world(),
              () -> closing || !leadsOn(move),
              now -> {
                position = now;
                publish();
              });
    } finally {
      goal = pendant().goal().orElse(null);
      wanted.updateAndGet(newest -> newest == move ? null : newest);
    }
  }

  /**
   * Whether a move still leads toward the newest target in every joint. Giving it up at each notch
   * of a slider that is being dragged would keep the arm from ever gathering speed.
   */
  private boolean leadsOn(Move move) {
    Move newest = wanted.get();
    JointVector at = pendant().goal().orElseThrow();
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
        new Link.Status(
            goal == null ? Link.Phase.CONNECTED : Link.Phase.ENABLED,
            Optional.of(pendant().setup()),
            Optional.ofNullable(position),
            (message + " " + warning).strip(),
            trouble || !warning.isEmpty());
    changed.run();
  }
}
