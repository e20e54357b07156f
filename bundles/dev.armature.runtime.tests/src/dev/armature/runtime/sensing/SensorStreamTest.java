package dev.armature.runtime.sensing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Extension;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorDescription;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IConfigurationElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SensorStreamTest {
  private static final long SECOND = 1_000_000_000;

  private final List<String> warnings = new ArrayList<>();
  private final AtomicLong clock = new AtomicLong();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Semaphore entered = new Semaphore(0);
  private final Semaphore gate = new Semaphore(0);
  private Duration readTimeout = Duration.ofSeconds(60);

  private interface Script {
    Sample at(double time) throws SensorFault, InterruptedException;
  }

  private SensorStream open(boolean live, boolean realTime, Script script) throws SensorFault {
    Sensor sensor =
        new Sensor() {
          @Override
          public void describe(Source source, SensorDescription description) {
            description.numbers(List.of("n"));
            if (!live) {
              description.replayable();
            }
          }

          @Override
          public void open(Source source) {}

          @Override
          public Optional<Sample> read(double time) throws SensorFault {
            try {
              return Optional.ofNullable(script.at(time));
            } catch (InterruptedException e) {
              return Optional.empty();
            }
          }

          @Override
          public void close() {
            closed.countDown();
          }
        };
    var setup = new SensorSetup("eye", typeOf(sensor), "", Path.of(""), Map.of());
    return SensorStream.open(setup, realTime, warnings::add, clock::get, readTimeout);
  }

  private static SensorType typeOf(Sensor sensor) {
    Object element =
        Proxy.newProxyInstance(
            IConfigurationElement.class.getClassLoader(),
            new Class<?>[] {IConfigurationElement.class},
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "createExecutableExtension" -> sensor;
                  case "getChildren" -> new IConfigurationElement[0];
                  case "getContributor" -> ContributorFactorySimple.createContributor("com.acme");
                  default -> "acme";
                });
    return new SensorType(new Extension<>((IConfigurationElement) element, Sensor.class));
  }

  private static Sample number(double time, double value) {
    return Sample.of(time, Map.of("n", value));
  }

  private Sample afterGate(Sample sample) throws InterruptedException {
    entered.release();
    gate.acquire();
    return sample;
  }

  @Test
  void keepsTheLastGoodSampleThroughSilenceAndLoss() throws Exception {
    Map<Long, Sample> recording =
        Map.of(10L, number(1, 7), 20L, number(2, 8), 21L, Sample.lost(2.1));
    try (SensorStream stream = open(false, false, time -> recording.get(Math.round(time * 10)))) {
      assertEquals(new SensorObservation(Optional.empty(), 0.5, false, false), stream.latest(0.5));
      Optional<Sample> first = Optional.of(number(1, 7));
      assertEquals(new SensorObservation(first, 0, true, false), stream.latest(1));
      assertEquals(new SensorObservation(first, 0.5, true, false), stream.latest(1.5));
      assertEquals(new SensorObservation(first, 0.75, false, false), stream.latest(1.75));
      assertTrue(stream.latest(2).seen());
      assertFalse(stream.latest(2.1).seen());
      assertEquals(
          new SensorObservation(Optional.of(number(2, 8)), 0.25, false, false),
          stream.latest(2.25));
    }
    assertEquals(0, closed.getCount());
  }

  @Test
  void dropsWhatIsNotFiniteOrNotAsPromised() throws Exception {
    List<Sample> recording =
        List.of(
            number(0, 1),
            number(1, Double.NaN),
            number(2, Double.NEGATIVE_INFINITY),
            Sample.of(3, Map.of()),
            number(Double.NaN, 2),
            Sample.of(5, Pose.of(new Vector3(0, Double.NaN, 0)), Map.of("n", 3.0)));
    try (SensorStream stream = open(false, false, time -> recording.get((int) time))) {
      for (int time = 0; time < recording.size(); time++) {
        assertEquals(recording.get(0), stream.latest(time).sample().orElseThrow());
      }
    }
    assertEquals(3, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith("Sensor eye: A sample was dropped, as 'n'"));
  }

  @Test
  void aLiveSensorThatBlocksDelaysNoPollAndAgesByTheClock() throws Exception {
    try (SensorStream stream = open(true, true, time -> afterGate(number(1e6, 7)))) {
      entered.acquire();
      for (int i = 0; i < 1000; i++) {
        assertFalse(stream.latest(i).seen());
      }
      gate.release();
      entered.acquire();
      assertTrue(stream.latest(1000).seen());
      clock.addAndGet(SECOND);
      assertEquals(
          new SensorObservation(Optional.of(number(0, 7)), 1, false, false), stream.latest(1000));
    }
    closed.await();
  }

  @Test
  void aSlowRecordingInRealTimeSkipsToTheNewestTime() throws Exception {
    List<Long> asked = new ArrayList<>();
    Thread poller = Thread.currentThread();
    Script slow =
        time -> {
          assertNotEquals(poller, Thread.currentThread());
          asked.add(Math.round(time));
          return time < 0.5 ? number(0, 0) : afterGate(number(time, time));
        };
    try (SensorStream stream = open(false, true, slow)) {
      for (int time = 1; time <= 5; time++) {
        assertEquals(time, stream.latest(time).age());
      }
      entered.acquire();
      gate.release();
      while (!entered.tryAcquire()) {
        stream.latest(6);
        Thread.yield();
      }
      assertEquals(List.of(0L, 1L, 6L), asked);
      assertEquals(5, stream.latest(6).age(), 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void namesAPluginThatHangs(boolean live) throws Exception {
    readTimeout = Duration.ofMillis(50);
    try (SensorStream stream =
        open(live, live, time -> !live && time < 1 ? null : afterGate(null))) {
      if (live) {
        entered.acquire();
        clock.addAndGet(SECOND);
      }
      String message = assertThrows(SensorFault.class, () -> stream.latest(1)).getMessage();
      assertTrue(message.startsWith("Sensor eye: The plug-in 'acme' (com.acme) has not"), message);
    }
    closed.await();
  }

  @Test
  void namesAPluginThatThrowsAndKeepsSayingSo() throws Exception {
    Script broken =
        time -> {
          throw new UnsatisfiedLinkError("no lens");
        };
    try (SensorStream stream = open(true, true, broken)) {
      SensorFault fault =
          assertThrows(
              SensorFault.class,
              () -> {
                while (!Thread.interrupted()) {
                  stream.latest(0);
                  Thread.yield();
                }
              });
      assertTrue(fault.getMessage().matches("Sensor eye: The plug-in 'acme' .*no lens.*"));
      assertEquals(fault, assertThrows(SensorFault.class, () -> stream.latest(1)));
    }
  }

  @Test
  void aSensorThatFailsToOpenIsClosed() throws Exception {
    Script unplugged =
        time -> {
          throw new SensorFault("Plug it in.");
        };
    SensorFault fault = assertThrows(SensorFault.class, () -> open(false, false, unplugged));
    assertEquals("Sensor eye: Plug it in.", fault.getMessage());
    closed.await();
  }

  @Test
  void aLiveSensorIsNotReadInVirtualTime() {
    SensorFault fault = assertThrows(SensorFault.class, () -> open(true, false, time -> null));
    assertTrue(fault.getMessage().contains("It is live"));
  }
}
