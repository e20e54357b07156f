package dev.armature.driver.tests;

import static dev.armature.driver.tests.TestDevices.bytes;
import static dev.armature.driver.tests.TestDevices.hex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.driver.dynamixel.DynamixelProtocol;
import dev.armature.driver.feetech.FeetechProtocol;
import dev.armature.serial.bus.BusProtocol;
import dev.armature.serial.bus.StatusPacket;
import dev.armature.serial.driver.ByteQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The frames are those in the vendors' manuals, and those that their libraries send. */
class FramesTest {
  private final BusProtocol feetech = new FeetechProtocol();
  private final BusProtocol dynamixel = new DynamixelProtocol();

  /** Each reply as "id error data". The bytes come one by one. */
  private static List<String> replies(BusProtocol protocol, ByteQueue stream) {
    List<String> replies = new ArrayList<>();
    var inbox = new ByteQueue();
    for (int i = 0; i < stream.size(); i++) {
      protocol
          .take(inbox.add(stream.at(i)))
          .ifPresent(r -> replies.add(r.id() + " " + r.error() + " [" + hex(r.data()) + "]"));
    }
    return replies;
  }

  @Test
  void feetechRequests() {
    assertEquals("FF FF 01 02 01 FB", hex(feetech.frame(1, 1, new ByteQueue())));
    assertEquals("FF FF 01 04 02 38 02 BE", hex(feetech.read(1, 56, 2)));
    assertEquals("FF FF FE 04 03 28 00 D2", hex(feetech.write(254, 40, ByteQueue.of(0))));
    String four =
        "2A 06 01 00 08 00 00 E8 03 02 00 08 00 00 E8 03 03 00 08 00 00 E8 03 04 00 08 00 00 E8 03";
    assertEquals("FF FF FE 20 83 " + four + " 58", hex(feetech.frame(254, 0x83, bytes(four))));
  }

  @Test
  void feetechReplies() {
    assertEquals(
        List.of(
            "1 0 []",
            "1 0 [18 05]",
            "1 0 [00 08 00 00 00 00 79 1E]",
            "2 0 [FF 07 00 00 00 00 77 23]"),
        replies(
            feetech,
            bytes(
                "FF FF 01 02 00 FC FF FF 01 04 00 18 05 DD"
                    + " FF FF 01 0A 00 00 08 00 00 00 00 79 1E 55"
                    + " FF FF 02 0A 00 FF 07 00 00 00 00 77 23 53")));
  }

  @Test
  void dynamixelRequests() {
    assertEquals("FF FF FD 00 01 03 00 01 19 4E", hex(dynamixel.frame(1, 1, new ByteQueue())));
    assertEquals("FF FF FD 00 01 03 00 08 2F 4E", hex(dynamixel.frame(1, 8, new ByteQueue())));
    assertEquals("FF FF FD 00 01 07 00 02 84 00 04 00 1D 15", hex(dynamixel.read(1, 132, 4)));
    assertEquals(
        "FF FF FD 00 FE 06 00 03 40 00 00 2E 16", hex(dynamixel.write(254, 64, ByteQueue.of(0))));
    assertEquals(
        "FF FF FD 00 01 0A 00 03 74 00 FF FF FD FD 00 21 E7",
        hex(dynamixel.write(1, 116, new ByteQueue().add(0x00FDFFFF, 4))));
  }

  @Test
  void dynamixelRepliesAmongEchoes() {
    assertEquals(
        List.of("1 0 [06 04 26]", "1 0 []", "1 0 [A6 00 00 00]", "2 0 [1F 08 00 00]"),
        replies(
            dynamixel,
            bytes(
                "FF FF FD 00 01 03 00 01 19 4E FF FF FD 00 01 07 00 55 00 06 04 26 65 5D"
                    + " FF FF FD 00 01 04 00 55 00 A1 0C"
                    + " FF FF FD 00 FE 09 00 82 84 00 04 00 01 02 CE FA"
                    + " FF FF FD 00 01 08 00 55 00 A6 00 00 00 8C C0"
                    + " FF FF FD 00 02 08 00 55 00 1F 08 00 00 BA BE")));
  }

  @Test
  void anyDataSurvivesStuffingAndNoise() {
    var random = new Random(2);
    int[] awkward = {0xFF, 0xFF, 0xFD, 0xFD, 0};
    for (int round = 0; round < 2000; round++) {
      ByteQueue data = ByteQueue.of(random.ints(round % 13, 0, 5).map(i -> awkward[i]).toArray());
      ByteQueue stream = ByteQueue.of(random.ints(round % 9, 0, 5).map(i -> awkward[i]).toArray());
      stream.add(dynamixel.frame(7, 0x55, ByteQueue.of(0).add(data)));
      StatusPacket reply = dynamixel.take(stream).orElseThrow();
      assertEquals(hex(data), hex(reply.data()));
      assertEquals(0, stream.size());
    }
  }

  @Test
  void noWrongBitGoesUnnoticed() {
    assertEveryBitCounts(feetech, "FF FF 01 04 00 18 05 DD");
    assertEveryBitCounts(dynamixel, "FF FF FD 00 02 08 00 55 00 1F 08 00 00 BA BE");
  }

  private static void assertEveryBitCounts(BusProtocol protocol, String frame) {
    ByteQueue intact = bytes(frame);
    for (int bit = 0; bit < 8 * intact.size(); bit++) {
      int at = bit / 8;
      ByteQueue damaged =
          intact
              .slice(0, at)
              .add(intact.at(at) ^ 1 << bit % 8)
              .add(intact.slice(at + 1, intact.size()));
      assertTrue(protocol.take(damaged).isEmpty(), "bit " + bit);
    }
  }
}
