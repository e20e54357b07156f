package dev.armature.serial.bus;

import dev.armature.serial.driver.Bytes;

/**
 * A servo's answer, with a correct checksum.
 *
 * @param error its error byte, whose meaning is the family's
 */
public record Reply(int id, int error, Bytes data) {}
