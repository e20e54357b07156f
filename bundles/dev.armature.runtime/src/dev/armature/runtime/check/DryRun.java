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
import dev.armature.motion.Trajectory;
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
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Watches one task run with no arm, collects what it finds, and stops it if it goes on too long.
 */
final class DryRun implements Observer {
  /** A {@code while} loop may be endless by design. After this many passes it is taken to be. */
  static final int MOST_PASSES = 1000;

  /** One run of a motion statement, and how long it has moved so far. */
  private record Pass(Site site, double time) {}

  private final Duration patience;
  private final int mostRecorded;
  private final long deadline;
  private final BooleanSupplier cancelled;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Map<EObject, Timing> timings = new LinkedHashMap<>();
  private final Map<EObject, Location> locations = new HashMap<>();
  private final List<Recording.Entry> entries = new ArrayList<>();
  private final Map<EObject, Integer> passes = new HashMap<>();
  private final Map<Integer, Pass> unfinished = new TreeMap<>();
  private final Map<Integer, Site> latest = new HashMap<>();

  private DoubleSupplier clock = () -> 0;
  private double lastPassTime = -1;
  private long motions;
  private boolean cutShort;
  private boolean unknown;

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
    unfinished.values().forEach(this::finish);
    return new TaskReport(
        task.getName(),
        SourceFile.locate(task),
        ended && !unknown && !Diagnostic.anyError(diagnostics),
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
    advance(new TreeMap<>(Map.of(0, site)), start);
  }

  @Override
  public void advance(SortedMap<Integer, Site> sites, Stretch stretch) {
    cutShort = entries.size() == mostRecorded;
    if (!cutShort) {
      List<Recording.Cause> causes = new ArrayList<>();
      sites.forEach(
          (arm, site) -> {
            for (Site up = site; up != null; up = up.caller()) {
              causes.add(new Recording.Cause(locationOf(up), arm, leadsTo(up, latest.get(arm))));
            }
          });
      latest.putAll(sites);
      entries.add(new Recording.Entry(stretch, List.copyOf(causes)));
    }
  }

  /** The legs of a step are timed as one. */
  @Override
  public void planned(int arm, Site site, Trajectory motion) {
    Pass last = unfinished.get(arm);
    if (last != null && last.site == site) {
      unfinished.put(arm, new Pass(site, last.time + motion.duration()));
      return;
    }
    Optional.ofNullable(last).ifPresent(this::finish);
    unfinished.put(arm, new Pass(site, motion.duration()));
    timings.putIfAbsent(
        site.node(), new Timing(locationOf(site), 0, Double.POSITIVE_INFINITY, 0, 0));
    motions++;
  }

  private void finish(Pass pass) {
    timings.merge(
        pass.site.node(),
        new Timing(locationOf(pass.site), 1, pass.time, pass.time, pass.time),
        Timing::plus);
  }

  /** Whether one run of a statement is another, or a call that led to it. */
  private static boolean leadsTo(Site call, @Nullable Site site) {
    return site != null && (site == call || leadsTo(call, site.caller()));
  }

  private Location locationOf(Site site) {
    return locations.computeIfAbsent(site.node(), SourceFile::locate);
  }

  @Override
  public void report(Site site, Diagnostic found) {
    if (found.code().equals(Interpreter.UNKNOWN_VALUE)) {
      unknown = true;
      diagnostics.add(Diagnostic.info(found.code(), found.message(), found.location()));
      return;
    }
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
