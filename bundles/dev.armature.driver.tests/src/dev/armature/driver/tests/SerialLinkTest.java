package dev.armature.driver.tests;

import static dev.armature.driver.tests.TestDevices.assertMentions;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fazecast.jSerialComm.SerialPort;
import dev.armature.driver.fake.Pty;
import dev.armature.serial.PortFinder;
import dev.armature.serial.PortInfo;
import dev.armature.serial.SerialLink;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class SerialLinkTest {
  private static final Duration LONG = Duration.ofSeconds(50);

  private Pty pty;

  @BeforeEach
  void plugIn() throws IOException {
    TestDevices.needPty();
    pty = new Pty();
  }

  @AfterEach
  void unplug() {
    if (pty != null) {
      pty.close();
    }
  }

  private static String openFailure(String port) {
    return assertThrows(IOException.class, () -> SerialLink.open(port, 9600).close()).getMessage();
  }

  @Test
  void everyByteValuePassesBothWays() throws IOException {
    byte[] bytes = new byte[3000];
    new Random(1).nextBytes(bytes);
    try (var link = SerialLink.open(pty.port(), 1_000_000)) {
      link.write(bytes);
      assertArrayEquals(bytes, pty.input().readNBytes(bytes.length));
      pty.output().write(bytes);
      pty.output().flush();
      var back = new ByteArrayOutputStream();
      byte[] chunk = new byte[100];
      while (back.size() < bytes.length) {
        back.write(chunk, 0, link.read(chunk, LONG));
      }
      assertArrayEquals(bytes, back.toByteArray());
      assertEquals(0, link.read(chunk, Duration.ofMillis(1)));
    }
  }

  @Test
  void theLastBytesLeaveEvenIfTheThreadIsInterrupted() throws IOException {
    try (var link = SerialLink.open(pty.port(), 9600)) {
      Thread.currentThread().interrupt();
      assertThrows(InterruptedIOException.class, () -> link.read(new byte[1], LONG));
      link.write(new byte[] {1, 2, 3});
    }
    assertTrue(Thread.interrupted());
    assertArrayEquals(new byte[] {1, 2, 3}, pty.input().readNBytes(3));
  }

  @Test
  void aLinkOutlivesSigtermUntilItIsClosed() throws Exception {
    List<String> path = new ArrayList<>();
    for (Class<?> type : List.of(ShutdownWriter.class, SerialLink.class, SerialPort.class)) {
      String place = type.getProtectionDomain().getCodeSource().getLocation().getPath();
      place = URLDecoder.decode(place.replace("+", "%2B"), StandardCharsets.UTF_8);
      path.addAll(List.of(place, place + "/target/classes"));
    }
    Process process =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                String.join(File.pathSeparator, path),
                ShutdownWriter.class.getName(),
                pty.port())
            .redirectErrorStream(true)
            .start();
    try {
      process.onExit().thenRunAsync(pty::close, CompletableFuture.delayedExecutor(5, SECONDS));
      assertEquals(1, pty.input().read());
      process.toHandle().destroy();
      assertEquals(2, pty.input().read());
      assertEquals("", new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aPulledCableEndsReadsAndWrites() throws IOException {
    try (var link = SerialLink.open(pty.port(), 9600)) {
      pty.close();
      var lost = assertThrows(IOException.class, () -> link.read(new byte[1], LONG));
      assertMentions(lost.getMessage(), pty.port(), "unplugged");
      assertThrows(IOException.class, () -> link.write(new byte[1]));
    }
  }

  @Test
  void aPortIsInUseUntilItIsClosed() throws IOException {
    try (var link = SerialLink.open(pty.port(), 9600)) {
      assertMentions(openFailure(link.path()), pty.port(), "in use");
    }
    SerialLink.open(pty.port(), 9600).close();
  }

  @Test
  void aPortThatAnotherProgramHasLockedIsInUse() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/flock")), "flock is not installed");
    Process other = new ProcessBuilder("flock", pty.port(), "sh", "-c", "echo; read x").start();
    try {
      other.getInputStream().read();
      assertMentions(openFailure(pty.port()), "in use");
    } finally {
      other.getOutputStream().close();
      other.waitFor();
    }
  }

  @Test
  void whatIsNoPortIsNamedWithThePortsThereAre(@TempDir Path folder) throws IOException {
    assertMentions(openFailure(folder + "/null"), "no serial port '" + folder, "This computer has");
    assertMentions(openFailure(""), "no serial port");
    Path file = Files.writeString(folder.resolve("notes"), "kept");
    assertMentions(openFailure(file.toString()), "cannot be opened as a serial port");
    assertEquals("kept", Files.readString(file));
    for (PortInfo port : PortFinder.list()) {
      assertMentions(PortFinder.advice(), port.path());
    }
  }

  @Test
  void theNativeLibraryLiesWhereNoOtherUserCanReach() throws IOException {
    Path maps = Path.of("/proc/self/maps");
    assumeTrue(Files.exists(maps), "only Linux says what a process has loaded");
    PortFinder.list();
    List<String> loaded =
        Files.readAllLines(maps).stream().filter(line -> line.contains("libjSerialComm")).toList();
    assertFalse(loaded.isEmpty());
    Path folder = Path.of(loaded.get(0).replaceAll("^[^/]*(.*)/jSerialComm/.*", "$1"));
    assertEquals("rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)));
    assertFalse(Path.of(System.getProperty("java.io.tmpdir")).startsWith(folder));
  }
}
