package dev.armature.serial.bus;

import dev.armature.serial.driver.ByteQueue;
import java.util.List;
import java.util.Optional;

/**
 * Builds and parses the frames of a family of servos. The families agree on the instructions and
 * their layouts.
 */
public interface BusProtocol {
  int BROADCAST = 0xFE;

  int READ = 0x02;
  int WRITE = 0x03;
  int SYNC_READ = 0x82;
  int SYNC_WRITE = 0x83;

  /** The bytes of an address or a count. */
  int fieldWidth();

  /** The bytes of a reply that has no data. */
  int replyOverhead();

  ByteQueue frame(int id, int instruction, ByteQueue parameters);

  /**
   * Takes the first valid reply out of what has arrived, with everything before it. A header whose
   * frame is incomplete or damaged may be noise, so it hides nothing that follows.
   */
  Optional<StatusPacket> take(ByteQueue inbox);

  /** Whether an error byte means that the request was not carried out. */
  boolean isRejected(int error);

  default ByteQueue read(int id, int address, int count) {
    return frame(id, READ, span(address, count));
  }

  default ByteQueue write(int id, int address, ByteQueue data) {
    return frame(id, WRITE, new ByteQueue().add(address, fieldWidth()).add(data));
  }

  /** The servos answer in the order of their ids here. */
  default ByteQueue syncRead(int address, int count, List<Integer> ids) {
    ByteQueue parameters = span(address, count);
    ids.forEach(parameters::add);
    return frame(BROADCAST, SYNC_READ, parameters);
  }

  /** Sets a number of so many bytes in each servo. None answers. */
  default ByteQueue syncWrite(int address, int width, List<Integer> ids, int[] values) {
    ByteQueue parameters = span(address, width);
    for (int i = 0; i < values.length; i++) {
      parameters.add(ids.get(i)).add(values[i], width);
    }
    return frame(BROADCAST, SYNC_WRITE, parameters);
  }

  private ByteQueue span(int address, int count) {
    return new ByteQueue().add(address, fieldWidth()).add(count, fieldWidth());
  }
}
