package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.kinematics.Chain;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.robot.Arm;
import dev.armature.runtime.check.Checker;
import dev.armature.runtime.control.Controls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Halt;
import dev.armature.runtime.interpret.Interpreter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
      Analysis analysis, @Nullable String taskName, RunOptions options, RunListener listener)
      throws DeviceFault {
    return run(analysis, taskName, options, listener, null);
  }

  /** Runs a task under a debugger, if one is given. */
  public static Optional<RunResult> run(
      Analysis analysis,
      @Nullable String taskName,
      RunOptions options,
      RunListener listener,
      @Nullable Debugger debugger)
      throws DeviceFault {
    var user = new User(listener, new Controls(options.speed()));
    try (Controls.Use use = user.controls().use()) {
      listener.started(user.controls());
      analysis.diagnostics().forEach(user::report);
      if (analysis.hasErrors()) {
        return Optional.empty();
      }
      Task task = choose(analysis, taskName);
      List<Diagnostic> found = new ArrayList<>();
      Needs needs = Needs.of(task);
      Equipment equipment = Equipment.of(analysis, task, needs, options, found);
      if (equipment.isHardware() && !needs.nudges().isEmpty() && listener.operator().isEmpty()) {
        throw SourceFile.error(
            needs.nudges().get(0),
            "no-operator",
            "This waits for an operator, but there is no terminal to take keys from. Run it in one,"
                + " or in the workbench.");
      }
      try (var feeds = new Feeds(analysis, needs.sensors(), options, found)) {
        if (!Diagnostic.anyError(found)) {
          found.addAll(
              Checker.dryRun(analysis, task, equipment.rate(), user::wantsToEnd).diagnostics());
        }
        found.forEach(user::report);
        if (Diagnostic.anyError(found)) {
          return Optional.empty();
        }
        boolean live = feeds.open(options.realTime() || equipment.isHardware(), listener::note);
        return play(
            analysis,
            task,
            new Venue(equipment, feeds, live ? options.inRealTime() : options),
            user,
            debugger);
      }
    } catch (InputException e) {
      user.report(e.diagnostic());
      throwHiddenFault(e);
      return Optional.empty();
    } catch (RuntimeException e) {
      throwHiddenFault(e);
      throw e;
    } catch (DeviceFault fault) {
      throw withSequels(fault);
    }
  }

  private static Optional<RunResult> play(
      Analysis analysis, Task task, Venue venue, User user, @Nullable Debugger debugger)
      throws DeviceFault {
    Equipment equipment = venue.equipment();
    RunOptions options = venue.options();
    Path traceFile = options.trace();
    try (TraceWriter trace = traceFile == null ? null : new TraceWriter(traceFile)) {
      var recorder = new Recorder(equipment.rate(), trace, user.listener());
      try (var playback = new Playback(analysis.files(), venue, recorder, user, debugger)) {
        var interpreter = new Interpreter(analysis, task, equipment.rate(), playback);
        if (!user.wantsToEnd()) {
          equipment.confirm(task, user.controls().speed(), user.listener());
        }
        boolean ended = interpret(interpreter);
        boolean finished = playback.finish(!ended) && ended;
        return playback.hasFailed()
            ? Optional.empty()
            : Optional.of(
                new RunResult(
                    task.getName(),
                    finished,
                    recorder.time(),
                    interpreter.counters(),
                    ends(recorder, interpreter),
                    options.device()));
      }
    }
  }

  /** Whether the task ran to its end. */
  private static boolean interpret(Interpreter interpreter) throws DeviceFault {
    try {
      interpreter.run();
      return true;
    } catch (Halt stopped) {
      return false;
    } catch (Playback.Faulted e) {
      throw e.fault();
    }
  }

  private static List<RunResult.End> ends(Recorder recorder, Interpreter interpreter) {
    if (!recorder.ends().isEmpty()) {
      return recorder.ends();
    }
    Arm arm = interpreter.arms().get(0);
    Chain chain = interpreter.chain();
    return List.of(
        new RunResult.End(arm.getName(), chain, chain.home(), chain.forward(chain.home())));
  }

  /** That an arm may not be held matters more than whatever broke the run off. */
  private static void throwHiddenFault(RuntimeException ending) throws DeviceFault {
    for (Throwable sequel : ending.getSuppressed()) {
      if (sequel instanceof DeviceFault fault) {
        throw new DeviceFault(withSequels(fault).getMessage(), ending);
      }
    }
  }

  /** What else went wrong while the run was being wound up matters to the user too. */
  private static DeviceFault withSequels(DeviceFault fault) {
    var message = new StringBuilder(fault.getMessage());
    for (Throwable sequel : fault.getSuppressed()) {
      if (sequel.getMessage() != null && message.indexOf(sequel.getMessage()) < 0) {
        message.append(' ').append(sequel.getMessage());
      }
    }
    return fault.getSuppressed().length == 0 ? fault : new DeviceFault(message.toString(), fault);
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
    throw new InputException("no-such-task", problem, analysis.location());
  }
}
