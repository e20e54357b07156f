package dev.armature.sensor.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorObservation;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorStream;
import dev.armature.runtime.sensing.SensorType;
import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.SensorFault;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class JsonSensorTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> settings = new HashMap<>(Map.of("timeout", "1000"));

  private SensorSetup setup(String source) {
    return new SensorSetup("slot", SensorType.find("json").orElseThrow(), source, folder, settings);
  }

  private SensorStream open(String source) throws SensorFault {
    return SensorStream.open(setup(source), true, warnings::add);
  }

  private static int freePort() throws IOException {
    try (var probe = new ServerSocket(0, 1, LOOPBACK)) {
      return probe.getLocalPort();
    }
  }

  private static String poseAt(int x) {
    return "{'x': " + x + ", 'y': 0, 'z': 0}\n";
  }

  private static byte[] bytes(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  private static void send(OutputStream to, String text) throws IOException {
    to.write(bytes(text));
    to.flush();
  }

  /** A sensor stream is polled, and has no event to wait on. */
  private static SensorObservation await(SensorStream stream, Predicate<SensorObservation> wanted)
      throws Exception {
    SensorObservation now = stream.latest(0);
    for (; !wanted.test(now); now = stream.latest(0)) {
      Thread.sleep(1);
    }
    return now;
  }

  private static void awaitX(SensorStream stream, int x) throws Exception {
    await(stream, now -> now.seen() && now.sample().get().pose().get().position().x() == x);
  }

  @Test
  void survivesGarbageWithOneWarningAndTakesANewSender() throws Exception {
    int port = freePort();
    try (SensorStream stream = open("tcp:" + port)) {
      assertTrue(stream.capabilities().isLive());
      try (var first = new Socket(LOOPBACK, port)) {
        OutputStream out = first.getOutputStream();
        send(out, poseAt(1) + "{'x': 2, ");
        awaitX(stream, 1);
        send(out, "'y': 0, 'z': 0}\r\n");
        awaitX(stream, 2);
        byte[] noise = new byte[50_000];
        new Random(1).nextBytes(noise);
        send(out, "booting\n");
        out.write(noise);
        send(out, "\n" + "[".repeat(10_000) + "\n" + " ".repeat(1 << 20) + poseAt(9));
        send(out, "{'x':NaN,'y':0,'z':0}\n{'x':1e999,'y':0,'z':0}\n{'x':9,'y':0}\n");
        send(out, "{'x':9,'y':0,'z':0,'yaw':'left'}\n{'seen': false}\n{'x': 9,");
        SensorObservation lost = await(stream, now -> !now.seen());
        assertEquals(2, lost.sample().orElseThrow().pose().orElseThrow().position().x());
        try (var second = new Socket(LOOPBACK, port)) {
          send(second.getOutputStream(), poseAt(3).strip());
        }
        awaitX(stream, 3);
      }
    }
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith("Sensor slot: The line 'booting' was skipped"));
    open("" + port).close();
  }

  @Test
  void connectsWhenTheSenderStartsAndAgainWhenItHangsUp() throws Exception {
    int port = freePort();
    try (SensorStream stream = open("connect:" + port)) {
      await(stream, now -> !warnings.isEmpty());
      try (var server = new ServerSocket(port, 1, LOOPBACK)) {
        for (int x = 1; x <= 2; x++) {
          try (Socket sender = server.accept()) {
            send(sender.getOutputStream(), poseAt(x));
            awaitX(stream, x);
          }
        }
      }
    }
    assertEquals(1, warnings.size(), warnings.toString());
  }

  @Test
  void takesDatagramsInOtherUnitsWithNumbers() throws Exception {
    settings.putAll(Map.of("lengths", "mm", "angles", "deg", "numbers", "grip, full"));
    int port = freePort();
    try (SensorStream stream = open("udp:" + port);
        var sender = new DatagramSocket(0, LOOPBACK)) {
      byte[] line = bytes("{'position':[300,0,20],'rpy':[0,90,0],'grip':7,'full':true,'id':'a'}");
      sender.send(new DatagramPacket(line, line.length, LOOPBACK, port));
      Sample sample = await(stream, SensorObservation::seen).sample().orElseThrow();
      Pose pose = sample.pose().orElseThrow();
      assertEquals(new Vector3(0.3, 0, 0.02), pose.position());
      assertEquals(0, pose.rotation().axisZ().distanceTo(Vector3.X), 1e-12);
      assertEquals(Map.of("grip", 7.0, "full", 1.0), sample.numbers());
    }
  }

  @Test
  void ignoresWhatABrowserPosts() throws Exception {
    int port = freePort();
    try (SensorStream stream = open("" + port);
        var browser = new Socket(LOOPBACK, port)) {
      send(browser.getOutputStream(), "POST / HTTP/1.1\r\nHost: localhost\r\n\r\n" + poseAt(1));
      browser.shutdownOutput();
      assertEquals(-1, browser.getInputStream().read());
      try (var sender = new Socket(LOOPBACK, port)) {
        sender.shutdownOutput();
        assertEquals(-1, sender.getInputStream().read());
      }
      assertFalse(stream.latest(0).seen());
    }
  }

  @Test
  void readsASerialPortAgainAfterItWasUnplugged() throws Exception {
    Path port = folder.resolve("tty");
    Process cable = plugIn(port);
    try (SensorStream stream = open(port.toString())) {
      send(cable.getOutputStream(), "0}\r\n" + poseAt(1) + "{'x': 9,");
      awaitX(stream, 1);
      cable.destroy();
      cable.waitFor();
      await(stream, now -> warnings.size() == 2);
      assertTrue(warnings.get(1).contains("is lost"), warnings.get(1));
      cable = plugIn(port);
      while (stream.latest(0).sample().get().pose().get().position().x() != 2) {
        send(cable.getOutputStream(), poseAt(2));
        Thread.sleep(20); // as a camera sends: opening a port may discard what came before
      }
    } finally {
      cable.destroy();
      cable.waitFor();
    }
  }

  /** What is written to the process arrives on a pseudo-terminal. */
  @SuppressWarnings("resource")
  private static Process plugIn(Path port) throws IOException {
    Process socat;
    try {
      socat = new ProcessBuilder("socat", "-d", "-d", "-", "pty,raw,echo=0,link=" + port).start();
    } catch (IOException e) {
      return abort("socat is missing: run releng/peers/serial");
    }
    BufferedReader log = socat.errorReader();
    assertTrue(log.lines().anyMatch(line -> line.contains("starting data transfer loop")));
    return socat;
  }

  @Test
  void explainsAPortThatIsTakenOrMissing() throws Exception {
    try (var taken = new ServerSocket(0, 1, LOOPBACK)) {
      SensorFault fault = assertThrows(SensorFault.class, () -> open("" + taken.getLocalPort()));
      assertTrue(fault.getMessage().contains("Cannot listen on 127.0.0.1:"), fault.getMessage());
    }
    SensorFault fault = assertThrows(SensorFault.class, () -> open(folder + "/gone"));
    assertTrue(fault.getMessage().contains("There is no serial port"), fault.getMessage());
  }

  @ParameterizedTest
  @CsvSource({
    "5005, TCP 127.0.0.1:5005",
    "localhost:5005, TCP localhost:5005",
    "tcp://:5005, TCP 127.0.0.1:5005",
    "UDP://[::1]:7, UDP [::1]:7",
    "connect:127.0.0.2:5005, CONNECT 127.0.0.2:5005",
    "COM3, serial",
    "/dev/serial/by-path/pci-0000:00:14.0, serial"
  })
  void tellsSocketsFromSerialPorts(String source, String expected) throws Exception {
    assertEquals(
        expected, SocketSourceAddress.parse(source).map(a -> a.kind() + " " + a).orElse("serial"));
  }

  @ParameterizedTest
  @CsvSource({"'', Give a serial port", "tcp:, Give a serial port", "udp:70000, from 1 to 65535"})
  void explainsASourceThatIsNeither(String source, String expected) {
    String problem = SensorCapabilities.of(setup(source)).problems().get(0);
    assertTrue(problem.contains(expected), problem);
  }
}
