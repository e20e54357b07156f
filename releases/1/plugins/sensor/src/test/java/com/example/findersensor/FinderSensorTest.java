package com.example.findersensor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.runtime.driver.Settings;
import dev.armature.runtime.sensor.Picture;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Source;
import java.net.DatagramSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class FinderSensorTest {
  @Test
  @Timeout(60)
  void givesMetresAndSkipsWhatIsNoDistance() throws Exception {
    int port;
    try (var free = new DatagramSocket()) {
      port = free.getLocalPort();
    }
    var source = new Fixture("127.0.0.1:" + port, new ArrayList<>());
    var sensor = new FinderSensor();
    List<Sample> samples = new ArrayList<>();
    try {
      sensor.open(source);
      for (String text : List.of("250", "hello", "900")) {
        FakeRangeFinder.send(port, text);
      }
      while (samples.size() < 2 && !Thread.interrupted()) {
        sensor.read(0).ifPresent(samples::add);
      }
    } finally {
      sensor.close();
    }
    assertEquals(List.of(Sample.of(0, Map.of("distance", 0.25)), Sample.lost(0)), samples);
    assertEquals(1, source.warnings().size());
  }

  /** What Armature would give the sensor, with a reach of 0.8 m. */
  private record Fixture(String text, List<String> warnings) implements Source, Settings {
    @Override
    public Path folder() {
      return Path.of("");
    }

    @Override
    public Settings settings() {
      return this;
    }

    @Override
    public double now() {
      return 0;
    }

    @Override
    public void warn(String message) {
      warnings.add(message);
    }

    @Override
    public boolean isWatched() {
      return false;
    }

    @Override
    public void show(Picture picture) {}

    @Override
    public boolean has(String name) {
      return name.equals("reach");
    }

    @Override
    public double number(String name) {
      return Double.parseDouble(text(name));
    }

    @Override
    public String text(String name) {
      return Map.of("reach", "0.8").get(name);
    }
  }
}
