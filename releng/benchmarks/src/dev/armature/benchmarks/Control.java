package dev.armature.benchmarks;

import dev.armature.base.Diagnostic;
import dev.armature.base.DisplayFormat;
import dev.armature.interpreter.run.PeriodMeasurement;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.runtime.control.RunControls;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Times the control loop where it counts: at the far end of a pseudo-terminal, while the bell race
 * runs on the Feetech driver and writes its trace. The peer is a loop that only sleeps and writes,
 * which shows what this machine's timer and scheduler allow.
 */
public final class Control {
  private static final String PROGRAM =
      """
      import "bells.arm"
      device Bus(arm: Anno, driver: "feetech", rate: %d Hz)
      task Race(arm: Anno, cell: Bench) {
        move blue
        repeat for 100 s {
          call ring(red)
          call ring(blue)
        }
      }
      """;

  /** Goal positions for two servos. */
  private static final byte[] FRAME = HexFormat.of().parseHex("FFFFFE0A832A0201000802000439");

  private final String bus;
  private final int rate;

  @FunctionalInterface
  private interface Sender {
    void sendTo(String port) throws Exception;
  }

  private Control(String bus, int rate) {
    this.bus = bus;
    this.rate = rate;
  }

  /** The arguments are the bus's program, and "quick" or "full". */
  public static void main(String[] args) throws Exception {
    StandaloneRegistry.start();
    boolean quick = args[1].equals("quick");
    System.out.println(
        "\n| Rate | Jitter p50 | p99 | Worst | Bare loop p99 | Ratio | Goal 2 ms |"
            + " Stop to hold, median | Worst | Goal one period | To its correction, worst |\n"
            + "| --- ".repeat(11)
            + "|");
    for (int rate : new int[] {50, 200}) {
      new Control(args[0], rate).report(quick ? 10 : 60, quick ? 8 : 40);
    }
  }

  private void report(int seconds, int stops) throws Exception {
    double[] ours = jitter(arrivals(port -> race(port, seconds)));
    double[] bare = jitter(arrivals(port -> bareLoop(port, seconds)));
    var random = new Random(1);
    double[] delays = new double[stops];
    double corrected = 0;
    for (int i = 0; i < stops; i++) {
      long[] stopTime = new long[1];
      long[] times = arrivals(port -> stopTime[0] = race(port, 0.3 + random.nextDouble() / 2));
      // The driver holds at its latest reading, then reads again and holds there.
      delays[i] = (times[times.length - 2] - stopTime[0]) / 1e6;
      corrected = Math.max(corrected, (times[times.length - 1] - stopTime[0]) / 1e6);
    }
    Arrays.sort(delays);
    System.out.println(
        String.join(
            " | ",
            "| " + rate + " Hz",
            ms(at(ours, 0.5)),
            ms(at(ours, 0.99)),
            ms(at(ours, 1)),
            ms(at(bare, 0.99)),
            DisplayFormat.significant(at(ours, 0.99) / at(bare, 0.99), 2),
            at(ours, 0.99) < 2 ? "met" : "MISSED",
            ms(at(delays, 0.5)),
            ms(at(delays, 1)),
            at(delays, 1) < 1000.0 / rate ? "met" : "MISSED",
            ms(corrected) + " |"));
  }

  private long[] arrivals(Sender sender) throws Exception {
    Process process = new ProcessBuilder(bus).start();
    try (BufferedReader output = process.inputReader()) {
      sender.sendTo(output.readLine());
      process.getOutputStream().close();
      return output.lines().mapToLong(Long::parseLong).toArray();
    } finally {
      process.destroy();
    }
  }

  /** Runs until it is stopped from another thread, and returns when that was. */
  private long race(String port, double seconds) throws Exception {
    Path file = Path.of(System.getProperty("armature.root"), "examples", "race.arm");
    String text = PROGRAM.formatted(rate);
    ProgramAnalysis analysis =
        ProgramAnalysis.of(file, path -> Optional.of(text).filter(t -> path.equals(file)));
    var user = new StoppingListener(seconds);
    Path trace = Files.createTempFile("race", ".csv");
    try {
      TaskRunner.run(
              analysis, "Race", new RunOptions(rate, trace, null, 1, true, "Bus", port), user)
          .orElseThrow();
    } finally {
      Files.delete(trace);
    }
    return user.stopTime;
  }

  private void bareLoop(String port, int seconds) throws Exception {
    try (var out = new FileOutputStream(port)) {
      long start = System.nanoTime();
      for (long row = 1; row <= (long) seconds * rate; row++) {
        long due = start + row * 1_000_000_000L / rate;
        while (System.nanoTime() < due) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        out.write(FRAME);
      }
    }
  }

  /** How far each interval is from a period, sorted. Enabling and holding are not periods. */
  private double[] jitter(long[] times) {
    return IntStream.range(2, times.length - 2)
        .mapToDouble(i -> Math.abs((times[i] - times[i - 1]) / 1e6 - 1000.0 / rate))
        .sorted()
        .toArray();
  }

  private static double at(double[] sorted, double part) {
    return sorted[(int) Math.ceil(part * (sorted.length - 1))];
  }

  private static String ms(double value) {
    return DisplayFormat.significant(value, 2) + " ms";
  }

  /** Presses stop some seconds after the arm has begun to move. */
  private static final class StoppingListener implements RunListener {
    private final Thread stopper;
    private volatile long stopTime;

    StoppingListener(double seconds) {
      stopper =
          new Thread(
              () -> {
                LockSupport.parkNanos((long) (seconds * 1e9));
                stopTime = System.nanoTime();
                RunControls.stopAll();
              });
    }

    @Override
    public void measured(PeriodMeasurement measurement) {
      if (stopper.getState() == Thread.State.NEW) {
        stopper.start();
      }
    }

    @Override
    public void print(String line) {}

    @Override
    public void report(Diagnostic diagnostic) {
      if (diagnostic.isError()) {
        System.err.println(diagnostic.message());
      }
    }

    @Override
    public boolean confirm(String question) {
      return true;
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }
}
