package dev.armature.fuzzers;

import dev.armature.base.InputException;
import dev.armature.base.Unit;
import dev.armature.driver.dynamixel.DynamixelProtocol;
import dev.armature.driver.feetech.FeetechProtocol;
import dev.armature.kinematics.Pose;
import dev.armature.runtime.sensor.Sample;
import dev.armature.sensor.recorded.BadSample;
import dev.armature.sensor.recorded.JsonLine;
import dev.armature.sensor.recorded.Shape;
import dev.armature.serial.bus.Protocol;
import dev.armature.serial.bus.Reply;
import dev.armature.serial.driver.Bytes;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads what a servo, a board or a sensor sends. No port is opened. */
public final class ReplyFuzzer {
  private static final String KIND = System.getProperty("fuzz.target");
  private static final Path FILE = Path.of(System.getProperty("fuzz.scratch"), "recording");
  private static final Shape SHAPE = new Shape(true, List.of("n"), Unit.INCH, Unit.DEGREE);
  private static final int STATUS = 0x55;
  private static final int LONGEST_DATA = 250;

  private ReplyFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws Exception {
    switch (KIND) {
      case "feetech" -> bus(new FeetechProtocol(), new Bytes(), bytes);
      case "dynamixel" -> bus(new DynamixelProtocol(), Bytes.of(0), bytes);
      case "firmata" -> trickle(bytes, parser("firmata.Messages"));
      case "lsc" -> trickle(bytes, parser("lsc.Message"));
      case "maestro" -> trickle(bytes, parser("maestro.Status", 2, 1));
      case "json" -> json(bytes);
      case "recording" -> recording(bytes);
      default -> throw new IllegalArgumentException(KIND);
    }
  }

  /** No fuzzer guesses a checksum, so the bytes are also sent as the data of a sound reply. */
  private static void bus(Protocol protocol, Bytes beforeData, byte[] bytes) {
    trickle(bytes, protocol::take);
    var data = new Bytes();
    for (int i = 0; i < Math.min(bytes.length, LONGEST_DATA); i++) {
      data.add(bytes[i]);
    }
    Reply reply = protocol.take(protocol.frame(1, STATUS, beforeData.add(data))).orElseThrow();
    require(reply.id() == 1 && reply.data().sameAs(data), "a reply's data has changed");
  }

  /** The bytes arrive in pieces of uneven length. Each message must use some up. */
  private static void trickle(byte[] bytes, Function<Bytes, Optional<?>> take) {
    var inbox = new Bytes();
    for (int i = 0; i < bytes.length; i++) {
      inbox.add(bytes[i]);
      boolean pause = i == bytes.length - 1 || Integer.bitCount(i) == 2;
      for (int size = inbox.size(); pause && take.apply(inbox).isPresent(); size = inbox.size()) {
        require(inbox.size() < size, "a message was not used up");
      }
    }
  }

  /** The boards' parsers are private to their packages. */
  private static Function<Bytes, Optional<?>> parser(String name, Object... counts)
      throws ClassNotFoundException {
    Method take =
        Arrays.stream(Class.forName("dev.armature.driver." + name).getDeclaredMethods())
            .filter(method -> method.getName().equals("take"))
            .findFirst()
            .orElseThrow();
    take.setAccessible(true);
    return inbox -> {
      Object[] arguments = new Object[1 + counts.length];
      arguments[0] = inbox;
      System.arraycopy(counts, 0, arguments, 1, counts.length);
      try {
        return (Optional<?>) take.invoke(null, arguments);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  private static void json(byte[] bytes) {
    Sample sample;
    try {
      sample = JsonLine.parse(new String(bytes, StandardCharsets.UTF_8)).sample(0, SHAPE);
    } catch (BadSample refusal) {
      return;
    }
    require(
        sample.pose().map(Pose::toMatrix).stream()
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .allMatch(Double::isFinite),
        "a pose is not finite");
  }

  private static void recording(byte[] bytes) throws Exception {
    var tape =
        Class.forName("dev.armature.sensor.recorded.Tape").getDeclaredConstructor(Path.class);
    tape.setAccessible(true);
    try {
      tape.newInstance(Files.write(FILE, bytes));
    } catch (InvocationTargetException e) {
      if (!(e.getCause() instanceof InputException)) {
        throw e;
      }
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }
}
