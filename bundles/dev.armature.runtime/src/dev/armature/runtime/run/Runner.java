package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import dev.armature.runtime.check.Checker;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Interpreter;
import dev.armature.runtime.interpret.Stretch;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a task and, if it has no errors, runs it. Both fronts run tasks through this. */
public final class Runner {
  private Runner() {}

  /**
   * Runs a task.
   *
   * @param taskName may be null if the file has one task
   * @return nothing if there was an error, which the listener has been told
   */
  public static Optional<RunResult> run(
      Analysis analysis, @Nullable String taskName, RunOptions options, RunListener front)
      throws DeviceFault {
    return run(analysis, taskName, options, front, null);
  }

  /** Runs a task under a debugger, if one is given. */
  public static Optional<RunResult> run(
      Analysis analysis,
      @Nullable String taskName,
      RunOptions options,
      RunListener front,
      @Nullable Debugger debugger)
      throws DeviceFault {
    RunListener listener = new Once(front, new HashSet<>());
    analysis.diagnostics().forEach(listener::report);
    if (analysis.hasErrors()) {
      return Optional.empty();
    }
    try {
      Task task = choose(analysis, taskName);
      Target target = Target.of(analysis, task, options);
      List<Diagnostic> found =
          Checker.dryRun(analysis, task, target.rate(), listener::isCancelled).diagnostics();
      found.forEach(listener::report);
      return Diagnostic.anyError(found)
          ? Optional.empty()
          : play(analysis, task, target, options, listener, debugger);
    } catch (InputException e) {
      listener.report(e.diagnostic());
      return Optional.empty();
    }
  }

  private static Optional<RunResult> play(
      Analysis analysis,
      Task task,
      Target target,
      RunOptions options,
      RunListener listener,
      @Nullable Debugger debugger)
      throws DeviceFault {
    Path traceFile = options.trace();
    try (TraceWriter trace = traceFile == null ? null : new TraceWriter(traceFile);
        Supervisor supervisor = Drivers.supervised(target.driver())) {
      var playback =
          new Playback(analysis.files(), supervisor, target, trace, options, listener, debugger);
      var interpreter = new Interpreter(analysis, task, target.rate(), playback);
      if (!listener.isCancelled()) {
        target.confirm(task, options, listener);
      }
      boolean finished = true;
      try {
        interpreter.run();
      } catch (Halt stopped) {
        finished = false;
      } catch (Playback.Faulted e) {
        throw e.fault();
      }
      return playback.hasFailed()
          ? Optional.empty()
          : Optional.of(
              new RunResult(
                  task.getName(),
                  finished,
                  playback.time(),
                  interpreter.counters(),
                  interpreter.chain(),
                  playback.joints().orElseGet(interpreter.chain()::home),
                  options.device()));
    }
  }

  private static Task choose(Analysis analysis, @Nullable String name) {
    List<Task> tasks = analysis.tasks();
    List<String> names = tasks.stream().map(Task::getName).toList();
    if (name == null ? tasks.size() == 1 : names.contains(name)) {
      return tasks.get(name == null ? 0 : names.indexOf(name));
    }
    String problem;
    if (tasks.isEmpty()) {
      problem = "This file has no task to run. Add one: task Name(arm: ...) { ... }";
    } else if (name == null) {
      problem =
          "This file has several tasks. Choose "
              + Show.either(names)
              + " with --task, or in the launch configuration.";
    } else {
      problem =
          "There is no task '" + name + "'. " + Spelling.advice(name, names, "Check its name.");
    }
    throw new InputException("no-such-task", problem, Location.of(analysis.files().get(0).path()));
  }

  /** The run meets again what the check has found. */
  private record Once(RunListener front, Set<List<Object>> seen) implements RunListener {
    @Override
    public void print(String line) {
      front.print(line);
    }

    @Override
    public void report(Diagnostic diagnostic) {
      if (seen.add(List.of(diagnostic.severity(), diagnostic.code(), diagnostic.location()))) {
        front.report(diagnostic);
      }
    }

    @Override
    public void advance(Stretch stretch) {
      front.advance(stretch);
    }

    @Override
    public void moved(Stretch stretch, double time) {
      front.moved(stretch, time);
    }

    @Override
    public boolean confirm(String question) {
      return front.confirm(question);
    }

    @Override
    public boolean isCancelled() {
      return front.isCancelled();
    }
  }
}
