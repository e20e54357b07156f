package dev.armature.driver.dynamixel;

import dev.armature.serial.bus.BusProtocol;
import dev.armature.serial.bus.StatusPacket;
import dev.armature.serial.driver.ByteQueue;
import java.util.Optional;

/**
 * Builds and parses the frames of protocol 2.0. The length counts the bytes after itself, and the
 * CRC covers all before it. Both are of the stuffed body, in which an extra FD follows each FF FF
 * FD.
 *
 * <pre>
 * request  FF FF FD 00 id length(2) instruction parameters... crc(2)
 * reply    FF FF FD 00 id length(2) 55 error    data...       crc(2)
 * </pre>
 */
public final class DynamixelProtocol implements BusProtocol {
  /** FF FF FD, the lowest byte first. With the 00 after it, it is the same number. */
  private static final int HEADER = 0xFDFFFF;

  private static final int STUFFING = 0xFD;
  private static final int BODY = 7;
  private static final int STATUS = 0x55;
  private static final int POLYNOMIAL = 0x8005;

  /** The bit of an error byte that tells of a hardware fault. The others are a number. */
  static final int ALERT = 0x80;

  @Override
  public int fieldWidth() {
    return 2;
  }

  @Override
  public int replyOverhead() {
    return 11;
  }

  @Override
  public ByteQueue frame(int id, int instruction, ByteQueue parameters) {
    ByteQueue body = ByteQueue.of(instruction);
    for (int i = 0; i < parameters.size(); i++) {
      body.add(parameters.at(i));
      if (i >= 2 && parameters.number(i - 2, 3) == HEADER) {
        body.add(STUFFING);
      }
    }
    ByteQueue frame = new ByteQueue().add(HEADER, 4).add(id).add(body.size() + 2, 2).add(body);
    return frame.add(crc(frame, 0, frame.size()), 2);
  }

  /** Valid frames that are not replies are echoes, and are dropped. */
  @Override
  public Optional<StatusPacket> take(ByteQueue inbox) {
    int start = 0;
    while (start + BODY < inbox.size()) {
      int end = start + BODY + inbox.number(start + 5, 2) - 2;
      if (inbox.number(start, 4) != HEADER
          || end <= start + BODY
          || end + 2 > inbox.size()
          || inbox.number(end, 2) != crc(inbox, start, end)) {
        start++;
        continue;
      }
      int id = inbox.at(start + 4);
      ByteQueue body = unstuff(inbox.slice(start + BODY, end));
      inbox.drop(end + 2);
      start = 0;
      if (body.at(0) == STATUS && body.size() >= 2) {
        return Optional.of(new StatusPacket(id, body.at(1), body.slice(2, body.size())));
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean isRejected(int error) {
    return (error & ~ALERT) != 0;
  }

  private static ByteQueue unstuff(ByteQueue stuffed) {
    var body = new ByteQueue();
    for (int i = 0; i < stuffed.size(); i++) {
      if (i < 3 || stuffed.number(i - 3, 3) != HEADER) {
        body.add(stuffed.at(i));
      }
    }
    return body;
  }

  private static int crc(ByteQueue bytes, int from, int to) {
    int crc = 0;
    for (int i = from; i < to; i++) {
      crc ^= bytes.at(i) << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc << 1 ^ ((crc & 0x8000) == 0 ? 0 : POLYNOMIAL)) & 0xFFFF;
      }
    }
    return crc;
  }
}
