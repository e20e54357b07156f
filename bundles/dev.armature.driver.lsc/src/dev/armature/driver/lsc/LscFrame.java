package dev.armature.driver.lsc;

import dev.armature.serial.driver.ByteQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Represents a frame in either direction: {@code 55 55 length command parameters...}. It has no
 * checksum, so one from the board is accepted only if it has just the form that its command calls
 * for. No request has such a form, so echo is filtered out.
 */
record LscFrame(int command, ByteQueue parameters) {
  static final int MOVE = 0x03;
  static final int GROUP_STARTED = 0x06;
  static final int STOP_GROUP = 0x07;
  static final int BATTERY = 0x0F;
  static final int RELEASE = 0x14;
  static final int POSITIONS = 0x15;

  /** The units of a bus servo's whole travel. */
  static final int SPAN = 1000;

  private static final int HEADER = 0x55;

  /** A command whose parameters are a count and that many ids. */
  static LscFrame forServos(int command, List<Integer> ids) {
    ByteQueue parameters = ByteQueue.of(ids.size());
    ids.forEach(parameters::add);
    return new LscFrame(command, parameters);
  }

  ByteQueue frame() {
    return ByteQueue.of(HEADER, HEADER, parameters.size() + 2, command).add(parameters);
  }

  /** Takes the first valid frame out of what has arrived, with everything before it. */
  static Optional<LscFrame> take(ByteQueue inbox) {
    for (int start = 0; start + 4 <= inbox.size(); start++) {
      int end = start + 2 + inbox.at(start + 2);
      if (inbox.at(start) == HEADER && inbox.at(start + 1) == HEADER && end <= inbox.size()) {
        var message = new LscFrame(inbox.at(start + 3), inbox.slice(start + 4, end));
        if (message.isFromTheBoard()) {
          inbox.drop(end);
          return Optional.of(message);
        }
      }
    }
    return Optional.empty();
  }

  private boolean isFromTheBoard() {
    return switch (command) {
      case BATTERY -> parameters.size() == 2;
      case GROUP_STARTED -> parameters.size() == 3;
      case POSITIONS ->
          parameters.size() == 1 + 3 * parameters.at(0)
              && positions().values().stream().allMatch(p -> Math.abs(p - SPAN / 2) <= SPAN);
      default -> false;
    };
  }

  /** By id. A servo that is turned past an end reports less than 0 or more than the span. */
  Map<Integer, Integer> positions() {
    Map<Integer, Integer> positions = new HashMap<>();
    for (int at = 1; at < parameters.size(); at += 3) {
      positions.put(parameters.at(at), (int) (short) parameters.number(at + 1, 2));
    }
    return positions;
  }
}
