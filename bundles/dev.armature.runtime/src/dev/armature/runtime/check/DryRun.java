package dev.armature.runtime.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import dev.armature.lang.ast.While;
import dev.armature.lang.source.SourceFile;
import dev.armature.runtime.check.TaskReport.Timing;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Interpreter;
import dev.armature.runtime.interpret.Observer;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.eclipse.emf.ecore.EObject;

/**
 * Watches one task run with no arm, collects what it finds, and stops it if it goes on too long.
 */
final class DryRun implements Observer {
  /** A {@code while} loop may be endless by design. After this many passes it is taken to be. */
  static final int MOST_PASSES = 1000;

  private final Duration patience;
  private final int mostRecorded;
  private final long deadline;
  private final BooleanSupplier cancelled;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Map<EObject, Timing> timings = new LinkedHashMap<>();
  private final Map<EObject, Location> locations = new HashMap<>();
  private final List<Recording.Entry> entries = new ArrayList<>();
  private final Map<EObject, Integer> passes = new HashMap<>();
  private DoubleSupplier clock = () -> 0;
  private double lastPassTime = -1;
  private long motions;
  private boolean cutShort;

  DryRun(Duration patience, int mostRecorded, BooleanSupplier cancelled) {
    this.mostRecorded = mostRecorded;
    this.patience = patience;
    this.cancelled = cancelled;
    deadline = System.nanoTime() + patience.toNanos();
  }

  TaskReport run(Analysis analysis, Task task, double rate) {
    boolean ended = false;
    try {
      var interpreter = new Interpreter(analysis, task, rate, this);
      clock = interpreter::elapsed;
      interpreter.run();
      ended = true;
    } catch (InputException e) {
      diagnostics.add(e.diagnostic());
    } catch (Halt early) {
      // The reason is among the diagnostics, unless the caller has cancelled.
    }
    return new TaskReport(
        task.getName(),
        SourceFile.locate(task),
        ended && !Diagnostic.anyError(diagnostics),
        clock.getAsDouble(),
        List.copyOf(timings.values()),
        List.copyOf(diagnostics),
        new Recording(List.copyOf(entries), cutShort));
  }

  @Override
  public void step(Site site) {
    if (cancelled.getAsBoolean()) {
      throw new Halt();
    }
    if (System.nanoTime() - deadline > 0) {
      stop(site, "that took " + patience.toSeconds() + " s");
    }
    if (site.node() instanceof While && clock.getAsDouble() != lastPassTime) {
      lastPassTime = clock.getAsDouble();
      if (passes.merge(site.node(), 1, Integer::sum) > MOST_PASSES) {
        stop(site, "this loop has made " + MOST_PASSES + " passes and may never end");
      }
    }
  }

  @Override
  public void begin(Site site, Stretch start) {
    advance(site, start);
  }

  @Override
  public void advance(Site site, Stretch stretch) {
    cutShort = entries.size() == mostRecorded;
    if (!cutShort) {
      List<Location> calls = new ArrayList<>();
      for (Site up = site; up != null; up = up.caller()) {
        calls.add(locationOf(up));
      }
      entries.add(new Recording.Entry(stretch, List.copyOf(calls)));
    }
    if (stretch.isMotion()) {
      double time = stretch.trajectory().duration();
      timings.merge(site.node(), new Timing(locationOf(site), 1, time, time, time), Timing::plus);
      motions++;
    }
  }

  private Location locationOf(Site site) {
    return locations.computeIfAbsent(site.node(), SourceFile::locate);
  }

  @Override
  public void report(Site site, Diagnostic found) {
    // That it never ends is a guess. A run makes the same one, and then stops with the error.
    diagnostics.add(
        found.code().equals(Interpreter.ENDLESS)
            ? Diagnostic.warning(
                found.code(), "Checked " + progress() + ". " + found.message(), found.location())
            : found);
  }

  private void stop(Site site, String why) {
    diagnostics.add(
        site.finding(
            Severity.INFO,
            "check-incomplete",
            "Checked "
                + progress()
                + "; "
                + why
                + ". A run checks each later motion before it makes it."));
    throw new Halt();
  }

  private String progress() {
    return "the first "
        + Show.time(clock.getAsDouble())
        + " of the task, with "
        + Show.count(motions, "motion");
  }
}
