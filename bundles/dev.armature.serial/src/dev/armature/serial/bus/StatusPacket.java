package dev.armature.serial.bus;

import dev.armature.serial.driver.ByteQueue;

/**
 * Holds a servo's reply, which had a correct checksum.
 *
 * @param error its error byte, whose meaning is the family's
 */
public record StatusPacket(int id, int error, ByteQueue data) {}
