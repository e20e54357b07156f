package dev.armature.benchmarks;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.RunResult;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.runtime.driver.DeviceFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The first 100 s of the bell race, as the run command makes them: parsing, a check of the whole
 * task, then the simulation. So 100 ms is 1,000 times faster than real time.
 */
@State(Scope.Thread)
public class Simulating implements RunListener {
  private static final Path FILE =
      Path.of(System.getProperty("armature.root"), "examples", "bells.arm");
  private static final double SECONDS = 100;

  private Path trace;

  @Setup
  public void start() throws IOException {
    StandaloneRegistry.start();
    trace = Files.createTempFile("bells", ".csv");
  }

  @TearDown
  public void deleteTrace() throws IOException {
    Files.delete(trace);
  }

  @Benchmark
  @Goal(per = Goal.Baseline.MILLISECOND, atMost = SECONDS)
  public RunResult bells() throws DeviceFault {
    return run(new RunOptions(RunOptions.DEFAULT_RATE, null, SECONDS));
  }

  @Benchmark
  @Goal(per = Goal.Baseline.MILLISECOND, atMost = SECONDS)
  public RunResult bellsWithTrace() throws DeviceFault {
    return run(new RunOptions(RunOptions.DEFAULT_RATE, trace, SECONDS));
  }

  private RunResult run(RunOptions options) throws DeviceFault {
    return TaskRunner.run(ProgramAnalysis.of(FILE), null, options, this).orElseThrow();
  }

  @Override
  public void print(String line) {}

  @Override
  public void report(Diagnostic diagnostic) {
    throw new IllegalStateException(diagnostic.message());
  }

  @Override
  public boolean isCancelled() {
    return false;
  }
}
