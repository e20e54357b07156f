package dev.armature.fuzzers;

import static dev.armature.fuzzers.PrivateAccess.require;

import dev.armature.base.InputException;
import dev.armature.base.Unit;
import dev.armature.driver.dynamixel.DynamixelProtocol;
import dev.armature.driver.feetech.FeetechProtocol;
import dev.armature.driver.ssc32.Ssc32Driver;
import dev.armature.kinematics.Pose;
import dev.armature.runtime.sensor.Sample;
import dev.armature.sensor.recorded.InvalidSampleException;
import dev.armature.sensor.recorded.JsonSampleParser;
import dev.armature.sensor.recorded.SampleSchema;
import dev.armature.serial.board.BoardDriver;
import dev.armature.serial.bus.BusProtocol;
import dev.armature.serial.bus.StatusPacket;
import dev.armature.serial.driver.ByteQueue;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what a servo, a board or a sensor sends. No port is opened. */
public final class ReplyFuzzer {
  private static final String KIND = System.getProperty("fuzz.target");
  private static final Path FILE = Path.of(System.getProperty("fuzz.scratch"), "recording");
  private static final SampleSchema SCHEMA =
      new SampleSchema(true, List.of("n"), Unit.INCH, Unit.DEGREE);
  private static final int STATUS = 0x55;
  private static final int MAX_DATA = 250;

  private interface Parser {
    Optional<?> take(ByteQueue inbox) throws Throwable;
  }

  private ReplyFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws Throwable {
    switch (KIND) {
      case "feetech" -> bus(new FeetechProtocol(), new ByteQueue(), bytes);
      case "dynamixel" -> bus(new DynamixelProtocol(), ByteQueue.of(0), bytes);
      case "firmata" -> feedInPieces(bytes, parser("firmata.FirmataMessages"));
      case "lsc" -> feedInPieces(bytes, parser("lsc.LscFrame"));
      case "maestro" -> feedInPieces(bytes, parser("maestro.MaestroStatus", 2, 1));
      case "ssc32" -> ssc32(bytes);
      case "json" -> json(bytes);
      case "recording" -> recording(bytes);
      default -> throw new IllegalArgumentException(KIND);
    }
  }

  /** No fuzzer guesses a checksum, so the bytes are also sent as the data of a sound reply. */
  private static void bus(BusProtocol protocol, ByteQueue beforeData, byte[] bytes)
      throws Throwable {
    feedInPieces(bytes, protocol::take);
    var data = new ByteQueue();
    for (int i = 0; i < Math.min(bytes.length, MAX_DATA); i++) {
      data.add(bytes[i]);
    }
    StatusPacket reply =
        protocol.take(protocol.frame(1, STATUS, beforeData.add(data))).orElseThrow();
    require(reply.id() == 1 && reply.data().sameAs(data), "a reply's data has changed");
  }

  /** The bytes arrive in pieces of uneven length. Each message must use some up. */
  private static void feedInPieces(byte[] bytes, Parser parser) throws Throwable {
    var inbox = new ByteQueue();
    for (int i = 0; i < bytes.length; i++) {
      inbox.add(bytes[i]);
      boolean pause = i == bytes.length - 1 || Integer.bitCount(i) == 2;
      for (int size = inbox.size(); pause && parser.take(inbox).isPresent(); size = inbox.size()) {
        require(inbox.size() < size, "a message was not used up");
      }
    }
  }

  private static Parser parser(String name, Object... counts) throws ClassNotFoundException {
    Class<?> type = PrivateAccess.type("driver." + name);
    return inbox ->
        (Optional<?>)
            PrivateAccess.call(
                type, "take", Stream.concat(Stream.of(inbox), Arrays.stream(counts)).toArray());
  }

  private static void json(byte[] bytes) {
    Sample sample;
    try {
      sample = JsonSampleParser.parse(new String(bytes, StandardCharsets.UTF_8)).sample(0, SCHEMA);
    } catch (InvalidSampleException refusal) {
      return;
    }
    require(
        sample.pose().map(Pose::toMatrix).stream()
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite),
        "a pose is not finite");
  }

  /** The board has answered if its name came, in whatever pieces; nothing piles up meanwhile. */
  private static void ssc32(byte[] bytes) throws Throwable {
    Field unanswered = BoardDriver.class.getDeclaredField("unanswered");
    unanswered.setAccessible(true);
    var driver = new Ssc32Driver();
    unanswered.setInt(driver, 1);
    feedInPieces(
        bytes,
        inbox -> {
          PrivateAccess.call(driver, "processInput", inbox);
          require(inbox.size() < "SSC".length(), "the inbox grows");
          return Optional.empty();
        });
    boolean named = new String(bytes, StandardCharsets.ISO_8859_1).matches("(?is).*SSC.*");
    require(named == (unanswered.getInt(driver) == 0), "noise and an answer are confused");
  }

  private static void recording(byte[] bytes) throws Throwable {
    try {
      PrivateAccess.make("sensor.recorded.SampleRecording", Files.write(FILE, bytes));
    } catch (InputException refusal) {
      require(refusal.diagnostic().location().line() > 0, "a diagnostic without a place");
    }
  }
}
