package dev.armature.runtime.sensing;

import dev.armature.base.Extension;
import dev.armature.base.PluginException;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorFault;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Wraps an open sensor, which the interpreter polls from one thread. The plug-in's code runs on
 * another, which is abandoned if it hangs. In virtual time each poll waits for it, so the result
 * depends on the time alone. In real time no poll waits.
 *
 * <p>A recording follows the time that it is polled with. A live sensor's samples age by the wall
 * clock, so a pause in the debugger cannot make an old one look fresh.
 */
public final class SensorStream implements AutoCloseable {
  private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(30);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);

  /** A live sensor that never waits is still not read more often than this. */
  private static final long MIN_READ_INTERVAL_NANOS = 1_000_000;

  /** Times that are sums of periods miss a recording's round ones by less than this. */
  private static final double ROUNDING = 1e-9;

  private interface SensorCall {
    void run() throws SensorFault;
  }

  private record StreamState(@Nullable Sample lastValid, boolean lost, boolean ended) {}

  private final Extension<Sensor> plugin;
  private final SensorCapabilities capabilities;
  private final boolean realTime;
  private final Consumer<String> warnings;
  private final SensorSource source;
  private final double timeout;
  private final ExecutorService executor;
  private Duration readTimeout = READ_TIMEOUT;

  private CompletableFuture<Void> reading = CompletableFuture.completedFuture(null);
  private double pollTime;
  private @Nullable SensorFault fault;

  /** Only the plug-in's thread touches it. */
  private @Nullable Sensor sensor;

  private volatile StreamState state = new StreamState(null, false, false);
  private volatile double readBegan;
  private volatile boolean closed;
  private volatile @Nullable Thread worker;

  private SensorStream(
      SensorSetup setup, boolean realTime, Consumer<String> warnings, LongSupplier clock) {
    plugin = setup.type().extension();
    capabilities = SensorCapabilities.of(setup);
    this.realTime = realTime;
    this.warnings = warnings;
    source = new SensorSource(setup, clock);
    timeout = source.settings().number(SensorType.TIMEOUT);
    executor =
        Executors.newSingleThreadExecutor(
            task -> {
              var created = new Thread(task, "Armature sensor " + setup.name());
              created.setDaemon(true);
              worker = created;
              return created;
            });
  }

  /**
   * Opens a sensor, and waits for that.
   *
   * @param realTime it must be true for a live sensor
   * @param warnings called on the caller's thread, from this and the other methods
   * @throws SensorFault which names the sensor, and the plug-in if that threw or hung
   */
  public static SensorStream open(SensorSetup setup, boolean realTime, Consumer<String> warnings)
      throws SensorFault {
    return open(setup, realTime, warnings, System::nanoTime, READ_TIMEOUT);
  }

  static SensorStream open(
      SensorSetup setup,
      boolean realTime,
      Consumer<String> warnings,
      LongSupplier clock,
      Duration readTimeout)
      throws SensorFault {
    SensorStream stream;
    try {
      stream = new SensorStream(setup, realTime, warnings, clock);
    } catch (PluginException e) {
      throw new SensorFault("Sensor " + setup.name() + ": " + e.getMessage(), e);
    }
    stream.readTimeout = readTimeout;
    try {
      stream.start();
      return stream;
    } catch (SensorFault e) {
      stream.close();
      throw e;
    }
  }

  private void start() throws SensorFault {
    if (!capabilities.problems().isEmpty()) {
      throw new SensorFault(source.withSensorName(capabilities.problems().get(0)));
    }
    if (capabilities.isLive() && !realTime) {
      throw new SensorFault(
          source.withSensorName(
              "It is live, so it cannot be read in virtual time. Give it a recording."));
    }
    await(submit(this::openSensor), OPEN_TIMEOUT);
    readBegan = source.now();
    if (capabilities.isLive()) {
      reading = submit(this::readUntilClosed);
    }
    source.passWarningsTo(warnings);
  }

  public SensorCapabilities capabilities() {
    return capabilities;
  }

  /**
   * What is known now.
   *
   * @param time seconds since the start; one before the last call's counts as that
   * @throws SensorFault from now on, if the plug-in has failed, thrown or hung
   */
  public SensorObservation latest(double time) throws SensorFault {
    if (fault != null) {
      throw fault;
    }
    pollTime = Math.max(pollTime, time);
    try {
      poll(pollTime);
    } catch (SensorFault e) {
      fault = e;
      throw e;
    } finally {
      source.passWarningsTo(warnings);
    }
    StreamState known = state;
    Optional<Sample> lastValid = Optional.ofNullable(known.lastValid());
    double now = capabilities.isLive() ? source.now() : pollTime;
    double age = Math.max(0, now - lastValid.map(Sample::time).orElse(0.0));
    boolean seen = lastValid.isPresent() && !known.lost() && age <= timeout + ROUNDING;
    return new SensorObservation(lastValid, age, seen, known.ended());
  }

  private void poll(double time) throws SensorFault {
    if (!reading.isDone()) {
      if (source.now() - readBegan > readTimeout.toMillis() / 1e3) {
        throw faultOf(new TimeoutException(), readTimeout);
      }
      return;
    }
    await(reading, readTimeout);
    if (!state.ended() && !closed) {
      readBegan = source.now();
      reading = submit(() -> read(time + ROUNDING));
      if (!realTime) {
        await(reading, readTimeout);
      }
    }
  }

  private void openSensor() throws SensorFault {
    Sensor created = plugin.create();
    sensor = created;
    created.open(source);
    if (!capabilities.isLive()) {
      read(ROUNDING);
    }
  }

  private void readUntilClosed() throws SensorFault {
    while (!closed && !state.ended()) {
      long began = System.nanoTime();
      readBegan = source.now();
      read(readBegan);
      LockSupport.parkNanos(began + MIN_READ_INTERVAL_NANOS - System.nanoTime());
    }
  }

  private void read(double time) throws SensorFault {
    Sensor open = sensor;
    if (open == null) {
      return;
    }
    Sample sample = open.read(time).filter(this::isValid).orElse(null);
    Sample lastValid = state.lastValid();
    if (sample != null && !sample.isLost()) {
      // A stamp in the future would never time out.
      double now = capabilities.isLive() ? source.now() : time;
      lastValid = sample.time() > now ? sample.at(now) : sample;
    }
    state =
        new StreamState(
            lastValid, sample == null ? state.lost() : sample.isLost(), open.hasEnded());
  }

  private boolean isValid(Sample sample) {
    Optional<String> problem = capabilities.validate(sample);
    problem.ifPresent(
        why -> source.warn("A sample was dropped, as " + why + ". Check its source."));
    return problem.isEmpty();
  }

  private CompletableFuture<Void> submit(SensorCall call) {
    return CompletableFuture.runAsync(
        () -> {
          try {
            call.run();
          } catch (SensorFault e) {
            throw new CompletionException(e);
          }
        },
        executor);
  }

  private void await(CompletableFuture<Void> call, Duration limit) throws SensorFault {
    try {
      call.orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException e) {
      throw faultOf(e.getCause(), limit);
    }
  }

  private SensorFault faultOf(Throwable cause, Duration limit) {
    Throwable reported = cause;
    if (cause instanceof TimeoutException) {
      reported = plugin.timeoutFailure(limit);
    } else if (!(cause instanceof SensorFault)) {
      reported = plugin.wrapFailure(cause);
    }
    return new SensorFault(source.withSensorName(reported.getMessage()), reported);
  }

  /** Interrupts a read, and waits up to 2 s for the sensor to close. A failure is a warning. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    Thread busy = worker;
    if (busy != null) {
      busy.interrupt();
    }
    CompletableFuture<Void> closing = submit(this::closeSensor);
    executor.shutdown();
    source.passWarningsTo(warnings);
    try {
      await(closing, CLOSE_TIMEOUT);
    } catch (SensorFault e) {
      if (fault == null) {
        warnings.accept(e.getMessage());
      }
    }
  }

  private void closeSensor() {
    if (sensor != null) {
      sensor.close();
    }
  }
}
