package dev.armature.runtime.run;

import static dev.armature.runtime.device.Rates.ON_THE_ROW;

import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Start;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.control.Drive;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Inspection;
import dev.armature.runtime.interpret.Observer;
import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.runtime.sensing.Feed;
import dev.armature.runtime.sensor.SensorFault;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands what the interpreter produces to a drive, and keeps none of it. It stops for the user only
 * when the arms are still, and slows them along their path to get there.
 */
final class Playback implements Observer, AutoCloseable {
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

  private final List<SourceFile> files;
  private final Equipment equipment;
  private final Feeds feeds;
  private final Recorder recorder;
  private final RunOptions options;
  private final User user;
  private final RunListener listener;
  private final @Nullable Debugger debugger;
  private final double lastRow;
  private @Nullable Inspection inspection;
  private @Nullable Drive<Step> drive;
  private @Nullable Site latest;

  /** The task's time at the end of what the interpreter has handed over. */
  private double given;

  private boolean failed;

  Playback(
      List<SourceFile> files,
      Venue venue,
      Recorder recorder,
      User user,
      @Nullable Debugger debugger) {
    this.files = files;
    equipment = venue.equipment();
    feeds = venue.feeds();
    this.recorder = recorder;
    options = venue.options();
    this.user = user;
    listener = user.listener();
    this.debugger = debugger;
    double longest = equipment.isHardware() ? Double.POSITIVE_INFINITY : RunOptions.LONGEST;
    lastRow =
        Objects.requireNonNullElse(options.maxTime(), longest) * equipment.rate() + ON_THE_ROW;
  }

  /** Whether an error ended the run. */
  boolean hasFailed() {
    return failed;
  }

  /**
   * Lets the arms come to rest, and says whether the user has left them to.
   *
   * @param early whether to halt on the path as soon as can be
   */
  boolean finish(boolean early) throws DeviceFault {
    Drive<Step> arms = drive;
    if (arms != null) {
      while (early
          && equipment.isHardware()
          && arms.play(true, recorder::passed) == Drive.Outcome.WENT_ON) {
        continue;
      }
      arms.finish(recorder::passed);
    }
    return !user.controls().isStopped();
  }

  @Override
  public void close() throws DeviceFault {
    Drive<Step> arms = drive;
    if (arms != null) {
      try {
        arms.close();
      } finally {
        arms.catchUp(recorder::salvage);
      }
    }
  }

  @Override
  public void attach(Inspection view) {
    inspection = view;
  }

  @Override
  public void begin(Site site, Stretch standing) {
    try {
      drive =
          new Departure(equipment, recorder, user, new Step(site, standing))
              .start(options.realTime())
              .orElseThrow(Halt::new);
      recorder.begin(new Step(site, standing), drive.measured());
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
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
    if (!isBlending(task) && (drive == null || drive.progress().done())) {
      if (reason != null || control.isSuspending()) {
        suspend(control, site, reason);
      }
    } else if (reason != null) {
      control.suspend(reason); // the last move ends moving, so the arm stops in the next one
    }
  }

  @Override
  public void step(Site site) {
    latest = site;
    Drive<Step> arms = drive;
    try {
      if (arms == null ? user.controls().isStopped() : arms.catchUp(recorder::passed)) {
        throw new Halt();
      }
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
    if (listener.isCancelled() && (arms == null || arms.progress().still())) {
      throw new Halt();
    }
  }

  @Override
  public void advance(SortedMap<Integer, Site> sites, Stretch stretch) {
    Site site = sites.get(sites.firstKey());
    Drive<Step> arms = Objects.requireNonNull(drive);
    given = stretch.end();
    recorder.announce(stretch, arms.progress().time(), user.controls().speed());
    arms.add(new Step(site, stretch).passage(sites.values()));
    try {
      while (play(site, arms)) {
        continue;
      }
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
    if (stretch.trajectory().duration() == 0 && arms.progress().done()) {
      listener.moved(stretch, stretch.end()); // it has no row, but a part may have come or gone
    }
  }

  @Override
  public void output(String name, double value) {
    try {
      Objects.requireNonNull(drive)
          .setOutput(equipment.outputs().getOrDefault(name, 0), name, value);
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
  }

  @Override
  public void gripper(int lane, boolean closed) {
    try {
      Objects.requireNonNull(drive).setGripper(lane, closed);
    } catch (DeviceFault fault) {
      throw new Faulted(fault);
    }
  }

  @Override
  public OptionalDouble input(String name) {
    if (drive == null && latest != null && equipment.inputs().containsKey(name)) {
      throw SourceFile.error(
          latest.node(),
          "device-input",
          "This reads the input '"
              + name
              + "' before 'start', when no device is connected yet. Read it after 'start'.");
    }
    return drive == null ? OptionalDouble.empty() : drive.input(name);
  }

  @Override
  public Optional<Feed> feed(Element sensor) {
    return feeds.of(sensor);
  }

  @Override
  public void failed(SensorFault fault) {
    throw new Faulted(new DeviceFault(fault.getMessage(), fault));
  }

  @Override
  public boolean attend(Pause pause) {
    Optional<Consumer<Pause>> operator = listener.operator();
    operator.ifPresent(person -> person.accept(pause));
    return operator.isPresent();
  }

  @Override
  public void print(String line) {
    listener.print(line);
  }

  @Override
  public void report(Site site, Diagnostic diagnostic) {
    user.report(diagnostic);
    if (diagnostic.isError()) {
      failed = true;
      throw new Halt();
    }
  }

  /** Lets a period pass, and says whether to go on without more of the path. */
  private boolean play(Site site, Drive<Step> arms) throws DeviceFault {
    boolean late = recorder.rows() + 1 > lastRow;
    if (late && !equipment.isHardware()) {
      return endAtTimeLimit(site, arms); // a device has to slow down first
    }
    boolean ending = late || listener.isCancelled() || recorder.hasFailed();
    Debugger control = debugger;
    switch (arms.play(ending || control != null && control.isSuspending(), recorder::passed)) {
      case HUNGRY:
        return false;
      case STOPPED:
        throw new Halt();
      case PAUSED:
        if (ending || control == null) {
          throw new Halt();
        }
        suspend(control, arms.progress().tag().site(), null);
        return true;
      default:
        return true;
    }
  }

  /** A task that ends just at the limit has finished. */
  private boolean endAtTimeLimit(Site site, Drive<Step> arms) {
    if ((given - arms.progress().time()) * equipment.rate()
        < user.controls().speed() - ON_THE_ROW) {
      return false;
    }
    if (options.maxTime() == null) {
      report(
          site,
          site.error(
              "time-limit",
              "The task has not ended after "
                  + Show.time(recorder.time())
                  + ". If that is meant, say when to stop simulating it with --max-time."));
    }
    throw new Halt();
  }

  private void suspend(Debugger control, Site site, Stop.@Nullable Reason reason) {
    Drive<Step> arms = drive;
    var readings =
        new Readings(
            files,
            Objects.requireNonNull(inspection),
            recorder.ends(),
            arms == null ? null : arms.progress());
    control.stop(
        reason, readings.frames(site), () -> user.wantsToEnd() || arms != null && arms.hasEnded());
    step(site);
    if (user.wantsToEnd()) {
      throw new Halt();
    }
  }

  /** Whether motions are held back until it is known what follows them. */
  private boolean isBlending(Inspection task) {
    return (task.machine().elapsed() - given) * equipment.rate() > 2 * ON_THE_ROW;
  }
}
