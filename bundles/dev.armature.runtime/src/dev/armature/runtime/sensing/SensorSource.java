package dev.armature.runtime.sensing;

import dev.armature.runtime.driver.Settings;
import dev.armature.runtime.sensor.Picture;
import dev.armature.runtime.sensor.Source;
import java.nio.file.Path;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** What one instance of a sensor is given. Its warnings wait here for the interpreter's thread. */
final class SensorSource implements Source {
  private static final int MOST_WARNINGS = 20;

  private final SensorSetup setup;
  private final Settings settings;
  private final LongSupplier nanoseconds;
  private final long start;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final Queue<String> waiting = new ConcurrentLinkedQueue<>();

  SensorSource(SensorSetup setup, LongSupplier nanoseconds) {
    this.setup = setup;
    this.nanoseconds = nanoseconds;
    settings = setup.settings();
    start = nanoseconds.getAsLong();
  }

  @Override
  public String text() {
    return setup.source();
  }

  @Override
  public Path folder() {
    return setup.folder();
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public double now() {
    return (nanoseconds.getAsLong() - start) / 1e9;
  }

  @Override
  public void warn(String message) {
    if (said.size() < MOST_WARNINGS && said.add(message)) {
      waiting.add(named(message));
    }
  }

  @Override
  public boolean isWatched() {
    return PictureBroadcaster.isWatched();
  }

  @Override
  public void show(Picture picture) {
    PictureBroadcaster.show(setup.name(), picture);
  }

  String named(String message) {
    return "Sensor " + setup.name() + ": " + message;
  }

  void passWarningsTo(Consumer<String> listener) {
    for (String message = waiting.poll(); message != null; message = waiting.poll()) {
      listener.accept(message);
    }
  }
}
