package dev.armature.driver.fake;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An Uno with the real StandardFirmata. The head of releng/peers/uno.c explains its lines. */
public final class SimulatedUno implements AutoCloseable {
  private static final double CYCLES_PER_MICROSECOND = 16;

  private final Pty pty = new Pty();
  private final Process simulator;
  private final PrintWriter commands;
  private final Map<Integer, Long> risen = new HashMap<>();
  private final Map<Integer, List<Double>> widths = new HashMap<>();
  private volatile boolean armed;

  /** Takes the folder that releng/peers/firmata has filled. */
  public SimulatedUno(Path folder) throws IOException {
    simulator =
        new ProcessBuilder(folder + "/uno", folder + "/StandardFirmata.hex")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    commands = new PrintWriter(simulator.outputWriter(), true);
    for (Runnable job : List.<Runnable>of(this::forward, this::watch)) {
      var thread = new Thread(job, "Uno");
      thread.setDaemon(true);
      thread.start();
    }
  }

  public String port() {
    return pty.port();
  }

  public void reset() {
    commands.println("reset");
  }

  /** Stands in for the reset by DTR, which a pseudo-terminal does not have. */
  public void resetOnFirstByte() {
    armed = true;
  }

  /** Puts a voltage on an input. */
  public void drive(int pin, boolean high) {
    commands.println((high ? "high " : "low ") + pin);
  }

  public synchronized boolean isHigh(int pin) {
    return risen.containsKey(pin);
  }

  /** The widths of a pin's pulses, in microseconds. */
  public synchronized List<Double> pulses(int pin) {
    return List.copyOf(widths.getOrDefault(pin, List.of()));
  }

  public synchronized void clearHistory(int pin) {
    widths.remove(pin);
  }

  private void forward() {
    try {
      for (int value = pty.input().read(); value >= 0; value = pty.input().read()) {
        if (armed) {
          armed = false;
          reset();
        }
        commands.println("byte " + value);
      }
    } catch (IOException closed) {
      commands.close();
    }
  }

  private void watch() {
    try (BufferedReader events = simulator.inputReader()) {
      for (String line = events.readLine(); line != null; line = events.readLine()) {
        String[] words = line.split(" ");
        if (words[0].equals("byte")) {
          pty.output().write(Integer.parseInt(words[1]));
          pty.output().flush();
        } else if (words[0].equals("high") || words[0].equals("low")) {
          edge(words[0].equals("high"), Integer.parseInt(words[1]), Long.parseLong(words[2]));
        }
      }
    } catch (IOException closed) {
      simulator.destroy();
    }
  }

  private synchronized void edge(boolean high, int pin, long cycle) {
    if (high) {
      risen.putIfAbsent(pin, cycle);
    } else if (risen.containsKey(pin)) {
      double width = (cycle - risen.remove(pin)) / CYCLES_PER_MICROSECOND;
      widths.computeIfAbsent(pin, p -> new ArrayList<>()).add(width);
    }
  }

  @Override
  public void close() {
    simulator.destroyForcibly().onExit().join();
    pty.close();
  }
}
