package dev.armature.driver.maestro;

import dev.armature.serial.driver.ByteQueue;

/**
 * Builds the commands that every Maestro has. "Set multiple targets" is not one: on the Micro it is
 * an error, and any error sends all servos home.
 *
 * @param crc whether the board wants a check byte after each
 */
record MaestroCommands(boolean crc) {
  private static final int POLYNOMIAL = 0x91;
  private static final int FACTORY_DEVICE_NUMBER = 12;

  /** In quarters of a microsecond; 0 ends the pulses. */
  ByteQueue target(int channel, int quarters) {
    return withCrc(ByteQueue.of(0x84, channel).add14Bits(quarters));
  }

  /** Lifts the board's own limits on speed and acceleration, which would bend a path. */
  ByteQueue clearLimits(int channel) {
    return withCrc(ByteQueue.of(0x87, channel, 0, 0))
        .add(withCrc(ByteQueue.of(0x89, channel, 0, 0)));
  }

  /** Asks for a channel's pulse or input level. */
  ByteQueue position(int channel) {
    return withCrc(ByteQueue.of(0x90, channel));
  }

  /** Asks for the error bits, and clears them. */
  ByteQueue errors() {
    return withCrc(ByteQueue.of(0xA1));
  }

  /**
   * AA lets a board detect the baud rate. To one that knows it already, AA begins a command of the
   * Pololu protocol, so a harmless one follows.
   */
  ByteQueue baudDetection() {
    return withCrc(ByteQueue.of(0xAA, FACTORY_DEVICE_NUMBER, 0x10, 0));
  }

  private ByteQueue withCrc(ByteQueue command) {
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
