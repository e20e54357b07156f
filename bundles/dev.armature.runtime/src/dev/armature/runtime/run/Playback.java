package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.ast.Start;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Setpoint;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Inspection;
import dev.armature.runtime.interpret.Observer;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sends what the interpreter produces to the arm, once a period, and keeps none of it. It stops for
 * the user only when the arm is still, and slows the arm along its path to get there.
 */
final class Playback implements Observer {
  /** Carries a fault out through the interpreter. */
  static final class Faulted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Faulted(DeviceFault fault) {
      super(fault);
    }

    DeviceFault fault() {
      return (DeviceFault) getCause();
    }
  }

  @FunctionalInterface
  private interface Command {
    void send() throws DeviceFault;
  }

  private final List<SourceFile> files;
  private final Supervisor supervisor;
  private final Target target;
  private final @Nullable TraceWriter trace;
  private final RunOptions options;
  private final RunListener listener;
  private final @Nullable Debugger debugger;
  private final double lastRow;
  private @Nullable Inspection inspection;
  private @Nullable Follower follower;
  private @Nullable Pacer pacer;
  private @Nullable JointVector joints;

  /** The task's time at the end of what the interpreter has handed over. */
  private double given;

  private long row;
  private boolean failed;

  Playback(
      List<SourceFile> files,
      Supervisor supervisor,
      Target target,
      @Nullable TraceWriter trace,
      RunOptions options,
      RunListener listener,
      @Nullable Debugger debugger) {
    this.files = files;
    this.supervisor = supervisor;
    this.target = target;
    this.trace = trace;
    this.options = options;
    this.listener = listener;
    this.debugger = debugger;
    double longest = target.device().isPresent() ? Double.POSITIVE_INFINITY : RunOptions.LONGEST;
    lastRow =
        Objects.requireNonNullElse(options.maxTime(), longest) * target.rate()
            + Follower.ON_THE_ROW;
  }

  /** The time of the last setpoint. */
  double time() {
    return row / target.rate();
  }

  /** Whether an error ended the run. */
  boolean hasFailed() {
    return failed;
  }

  /** Where the arm is, once the task has put it at its start. */
  Optional<JointVector> joints() {
    return Optional.ofNullable(joints);
  }

  @Override
  public void attach(Inspection view) {
    inspection = view;
  }

  @Override
  public void begin(Site site, Stretch standing) {
    boolean device = target.device().isPresent();
    if (device && listener.isCancelled()) {
      throw new Halt();
    }
    Chain chain = standing.trajectory().chain();
    JointVector start = standing.jointsAt(0);
    command(() -> supervisor.connect(target.connection(chain, start)));
    command(supervisor::enable);
    follower = new Follower(target.rate(), site, standing);
    pacer = device || options.realTime() ? new Pacer(target.rate(), device) : null;
    listener.advance(standing);
    listener.moved(standing, 0);
    record(chain, start);
    if (site.node() instanceof Start) {
      reach(site);
    }
  }

  @Override
  public void reach(Site site) {
    Debugger control = debugger;
    if (control == null || listener.isCancelled()) {
      return;
    }
    Inspection task = Objects.requireNonNull(inspection);
    Stop.Reason reason = control.reasonToStopAt(site);
    if (reason != null && isBlending(task)) {
      task.settle(site);
    }
    if (!isBlending(task) && (follower == null || follower.isDone())) {
      if (reason != null || control.isSuspending()) {
        suspend(control, site, reason);
      }
    } else if (reason != null) {
      control.suspend(reason); // the last move ends moving, so the arm stops in the next one
    }
  }

  @Override
  public void step(Site site) {
    if (listener.isCancelled() && (follower == null || follower.isStill())) {
      throw new Halt();
    }
  }

  @Override
  public void advance(Site site, Stretch stretch) {
    Follower arm = Objects.requireNonNull(follower);
    given = stretch.end();
    arm.add(site, stretch);
    listener.advance(asRun(stretch, arm));
    while (arm.step(pace(arm))) {
      send(site, arm);
    }
    if (stretch.trajectory().duration() == 0 && arm.isDone()) {
      listener.moved(stretch, stretch.end()); // it has no row, but a part may have come or gone
    }
  }

  @Override
  public void output(String name, double value) {
    command(() -> supervisor.setOutput(name, value));
  }

  @Override
  public void gripper(int lane, boolean closed) {
    command(() -> supervisor.setGripper(closed));
  }

  @Override
  public void print(String line) {
    listener.print(line);
  }

  @Override
  public void report(Site site, Diagnostic diagnostic) {
    listener.report(diagnostic);
    if (diagnostic.isError()) {
      failed = true;
      throw new Halt();
    }
  }

  /** The pace to aim for. If that is none and the arm is still, the run ends or waits here. */
  private double pace(Follower arm) {
    // A simulation can end at its time limit. A device begins to slow down there.
    boolean ending = listener.isCancelled() || target.device().isPresent() && row + 1 > lastRow;
    Debugger control = debugger;
    if (!ending && (control == null || !control.isSuspending())) {
      return options.speed();
    }
    if (!arm.isStill()) {
      return 0;
    }
    if (ending || control == null) {
      throw new Halt();
    }
    suspend(control, arm.site(), null);
    return options.speed();
  }

  private void suspend(Debugger control, Site site, Stop.@Nullable Reason reason) {
    var readings = new Readings(files, Objects.requireNonNull(inspection), follower);
    control.stop(reason, readings.frames(site), listener::isCancelled);
    if (listener.isCancelled()) {
      throw new Halt();
    }
  }

  /** Whether motions are held back until it is known what follows them. */
  private boolean isBlending(Inspection task) {
    return (task.machine().elapsed() - given) * target.rate() > 2 * Follower.ON_THE_ROW;
  }

  /** A stretch in the time of the trace. */
  private Stretch asRun(Stretch stretch, Follower arm) {
    double speed = options.speed();
    return speed == 1
        ? stretch
        : new Stretch(
            time() + (stretch.start() - arm.time()) / speed,
            new Slowed(stretch.trajectory(), speed),
            stretch.world(),
            null);
  }

  private void send(Site site, Follower arm) {
    if (row + 1 > lastRow && target.device().isEmpty()) {
      if (options.maxTime() != null) {
        throw new Halt();
      }
      report(
          site,
          site.error(
              "time-limit",
              "The task has not ended after "
                  + Show.time(time())
                  + ". If that is meant, say when to stop simulating it with --max-time."));
    }
    var setpoint = new Setpoint((row + 1) / target.rate(), arm.position(), arm.velocity());
    if (pacer != null) {
      pacer.await();
    }
    command(() -> supervisor.write(setpoint));
    row++;
    record(arm.stretch().trajectory().chain(), setpoint.position());
    listener.moved(arm.stretch(), arm.time());
  }

  private void record(Chain chain, JointVector position) {
    joints = position;
    TraceWriter writer = trace;
    if (writer != null) {
      writer.write(time(), position, chain);
    }
  }

  private static void command(Command command) {
    try {
      command.send();
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
  }
}
