package dev.armature.cli;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.NudgeSession;
import dev.armature.interpreter.run.PeriodMeasurement;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.RunResult;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.planner.TimeSlice;
import dev.armature.runtime.control.RunControls;
import dev.armature.runtime.driver.DeviceFault;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The terminal's side of a run: what it prints, asks and takes from the keyboard. */
final class TerminalRunListener implements RunListener {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<Consumer<TimeSlice>> planned = new ArrayList<>();
  private final List<Consumer<PeriodMeasurement>> measured = new ArrayList<>();
  private final PrintWriter printed;
  private final PrintWriter err;
  private final ConfirmationPrompt prompt;
  private final TerminalKeys keyboard;

  TerminalRunListener(PrintWriter printed, PrintWriter err, ConfirmationPrompt prompt) {
    this.printed = printed;
    this.err = err;
    this.prompt = prompt;
    keyboard = new TerminalKeys(err);
  }

  /** Runs a task, and gives the terminal back however that ends. */
  Optional<RunResult> run(ProgramAnalysis analysis, @Nullable String task, RunOptions options)
      throws DeviceFault {
    try (keyboard) {
      return TaskRunner.run(analysis, task, options, this);
    }
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  void onStretch(Consumer<TimeSlice> watcher) {
    planned.add(watcher);
  }

  /** Each period on a device, once the arm is at the task's start. */
  void onPeriod(Consumer<PeriodMeasurement> watcher) {
    measured.add(watcher);
  }

  @Override
  public void print(String line) {
    printed.println(line);
    printed.flush();
  }

  @Override
  public void report(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
    err.println(Subcommand.describe(diagnostic));
  }

  @Override
  public void advance(TimeSlice slice) {
    planned.forEach(watcher -> watcher.accept(slice));
  }

  @Override
  public void measured(PeriodMeasurement now) {
    if (now.begun()) {
      measured.forEach(watcher -> watcher.accept(now));
    }
  }

  @Override
  public boolean confirm(String question) {
    boolean agreed = prompt.ask(question, err);
    if (agreed) {
      keyboard.standBy();
    }
    return agreed;
  }

  @Override
  public void started(RunControls controls) {
    keyboard.control(controls);
  }

  @Override
  public Optional<Consumer<NudgeSession>> operator() {
    return keyboard.isAttended() ? Optional.of(keyboard::attend) : Optional.empty();
  }

  @Override
  public void note(String message) {
    err.println(message);
  }

  @Override
  public boolean isCancelled() {
    return false;
  }
}
