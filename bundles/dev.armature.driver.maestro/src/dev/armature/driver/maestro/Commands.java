package dev.armature.driver.maestro;

import dev.armature.serial.driver.Bytes;

/**
 * The commands that every Maestro has. "Set multiple targets" is not one: on the Micro it is an
 * error, and any error sends all servos home.
 *
 * @param crc whether the board wants a check byte after each
 */
record Commands(boolean crc) {
  private static final int POLYNOMIAL = 0x91;
  private static final int FACTORY_DEVICE_NUMBER = 12;

  /** In quarters of a microsecond; 0 ends the pulses. */
  Bytes target(int channel, int quarters) {
    return seal(Bytes.of(0x84, channel).addSevens(quarters));
  }

  /** Lifts the board's own limits on speed and acceleration, which would bend a path. */
  Bytes unlimited(int channel) {
    return seal(Bytes.of(0x87, channel, 0, 0)).add(seal(Bytes.of(0x89, channel, 0, 0)));
  }

  /** Asks for a channel's pulse or input level. */
  Bytes position(int channel) {
    return seal(Bytes.of(0x90, channel));
  }

  /** Asks for the error bits, and clears them. */
  Bytes errors() {
    return seal(Bytes.of(0xA1));
  }

  /**
   * AA lets a board detect the baud rate. To one that knows it already, AA begins a command of the
   * Pololu protocol, so a harmless one follows.
   */
  Bytes baudDetection() {
    return seal(Bytes.of(0xAA, FACTORY_DEVICE_NUMBER, 0x10, 0));
  }

  private Bytes seal(Bytes command) {
    if (!crc) {
      return command;
    }
    int check = 0;
    for (int i = 0; i < command.size(); i++) {
      check ^= command.at(i);
      for (int bit = 0; bit < 8; bit++) {
        check = ((check & 1) == 0 ? check : check ^ POLYNOMIAL) >> 1;
      }
    }
    return command.add(check);
  }
}
