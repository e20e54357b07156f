package dev.armature.driver.feetech;

import dev.armature.serial.bus.BusProtocol;
import dev.armature.serial.bus.StatusPacket;
import dev.armature.serial.driver.ByteQueue;
import java.util.Optional;

/**
 * Builds and parses Feetech's frames. The length counts the bytes after itself, and the sum is
 * inverted.
 *
 * <pre>
 * request  FF FF id length instruction parameters... sum
 * reply    FF FF id length error       data...       sum
 * </pre>
 */
public final class FeetechProtocol implements BusProtocol {
  private static final int HEADER = 0xFF;

  @Override
  public int fieldWidth() {
    return 1;
  }

  @Override
  public int replyOverhead() {
    return 6;
  }

  @Override
  public ByteQueue frame(int id, int instruction, ByteQueue parameters) {
    ByteQueue frame =
        ByteQueue.of(HEADER, HEADER, id, parameters.size() + 2, instruction).add(parameters);
    return frame.add(checksum(frame, 2, frame.size()));
  }

  @Override
  public Optional<StatusPacket> take(ByteQueue inbox) {
    for (int start = 0; start + replyOverhead() <= inbox.size(); start++) {
      int length = inbox.at(start + 3);
      int last = start + 3 + length;
      if (inbox.at(start) == HEADER
          && inbox.at(start + 1) == HEADER
          && inbox.at(start + 2) != HEADER
          && length >= 2
          && last < inbox.size()
          && inbox.at(last) == checksum(inbox, start + 2, last)) {
        var reply =
            new StatusPacket(
                inbox.at(start + 2), inbox.at(start + 4), inbox.slice(start + 5, last));
        inbox.drop(last + 1);
        return Optional.of(reply);
      }
    }
    return Optional.empty();
  }

  /** The error byte tells only of the servo's health. */
  @Override
  public boolean isRejected(int error) {
    return false;
  }

  private static int checksum(ByteQueue bytes, int from, int to) {
    int total = 0;
    for (int i = from; i < to; i++) {
      total += bytes.at(i);
    }
    return ~total & 0xFF;
  }
}
