package dev.armature.cli;

import dev.armature.base.Diagnostic;
import dev.armature.lang.Analysis;
import dev.armature.runtime.control.Controls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.runtime.run.Measurement;
import dev.armature.runtime.run.RunListener;
import dev.armature.runtime.run.RunOptions;
import dev.armature.runtime.run.RunResult;
import dev.armature.runtime.run.Runner;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The terminal's side of a run: what it prints, asks and takes from the keyboard. */
final class TerminalRun implements RunListener {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<Consumer<Stretch>> planned = new ArrayList<>();
  private final List<Consumer<Measurement>> measured = new ArrayList<>();
  private final PrintWriter printed;
  private final PrintWriter err;
  private final Consent consent;
  private final Keyboard keyboard;

  TerminalRun(PrintWriter printed, PrintWriter err, Consent consent) {
    this.printed = printed;
    this.err = err;
    this.consent = consent;
    keyboard = new Keyboard(err);
  }

  /** Runs a task, and gives the terminal back however that ends. */
  Optional<RunResult> run(Analysis analysis, @Nullable String task, RunOptions options)
      throws DeviceFault {
    try (keyboard) {
      return Runner.run(analysis, task, options, this);
    }
  }

  List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  void onStretch(Consumer<Stretch> watcher) {
    planned.add(watcher);
  }

  /** Each period on a device, once the arm is at the task's start. */
  void onPeriod(Consumer<Measurement> watcher) {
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
  public void advance(Stretch stretch) {
    planned.forEach(watcher -> watcher.accept(stretch));
  }

  @Override
  public void measured(Measurement now) {
    if (now.begun()) {
      measured.forEach(watcher -> watcher.accept(now));
    }
  }

  @Override
  public boolean confirm(String question) {
    boolean agreed = consent.ask(question, err);
    if (agreed) {
      keyboard.standBy();
    }
    return agreed;
  }

  @Override
  public void started(Controls controls) {
    keyboard.control(controls);
  }

  @Override
  public Optional<Consumer<Pause>> operator() {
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
