package dev.armature.driver.firmata;

import dev.armature.serial.driver.Bytes;
import java.util.Optional;

/** Firmata's messages. Only a command byte has its top bit set. Eight pins make a port. */
final class Messages {
  static final int PORT = 0x90;
  static final int SYSEX = 0xF0;
  static final int VERSION = 0xF9;

  static final int PIN_STATE = 0x6E;
  static final int FIRMWARE = 0x79;

  static final int INPUT = 0x00;
  static final int OUTPUT = 0x01;
  static final int SERVO = 0x04;
  static final int PULLUP = 0x0B;

  /** The Servo library takes any smaller value for degrees. */
  static final int SHORTEST_PULSE = 544;

  private static final int END_SYSEX = 0xF7;
  private static final int COMMAND_BIT = 0x80;

  private Messages() {}

  /** Starts a pin's pulses: at the centre, unless a position follows at once. */
  static Bytes attach(int pin, int longest) {
    return Bytes.of(SYSEX, 0x70, pin).addSevens(SHORTEST_PULSE).addSevens(longest).add(END_SYSEX);
  }

  /** In microseconds. */
  static Bytes pulse(int pin, int width) {
    int safe = Math.max(SHORTEST_PULSE, width);
    return pin < 16
        ? Bytes.of(0xE0 | pin).addSevens(safe)
        : Bytes.of(SYSEX, 0x6F, pin).addSevens(safe).add(END_SYSEX);
  }

  static Bytes mode(int pin, int mode) {
    return Bytes.of(0xF4, pin, mode);
  }

  static Bytes askState(int pin) {
    return Bytes.of(SYSEX, 0x6D, pin, END_SYSEX);
  }

  static Bytes setPort(int port, int levels) {
    return Bytes.of(PORT | port).addSevens(levels);
  }

  /** The board reports the port's inputs at once, and whenever they change. */
  static Bytes watchPort(int port) {
    return Bytes.of(0xD0 | port, 1);
  }

  /**
   * Takes the first whole message out of what has arrived: a command byte and its data, without the
   * end of a sysex. One that another command byte cuts short is noise or echo.
   */
  static Optional<Bytes> take(Bytes inbox) {
    while (inbox.size() > 0) {
      int command = inbox.at(0);
      int longest = command == SYSEX ? Integer.MAX_VALUE : 3;
      int end = 1;
      while (end < Math.min(longest, inbox.size()) && inbox.at(end) < COMMAND_BIT) {
        end++;
      }
      boolean whole = command == SYSEX ? inbox.at(end) == END_SYSEX : end == longest;
      if (command >= COMMAND_BIT && !whole && end == inbox.size()) {
        break;
      }
      Bytes message = inbox.part(0, end);
      inbox.drop(end);
      if (command >= COMMAND_BIT && whole) {
        return Optional.of(message);
      }
    }
    return Optional.empty();
  }
}
