package dev.armature.serial.bus;

import java.util.List;

/**
 * Holds the constants that differ between families of servos. Addresses are those of registers.
 *
 * @param bauds those that a servo can be set to, in rising order
 * @param tableSize the registers from 0 that are read when connecting
 * @param goalWidth the bytes of a position
 * @param presentSize the bytes that are read in each period, from the present position on
 * @param statusSize the bytes that are read now and then, from the torque switch on
 */
public record ServoFamily(
    BusProtocol protocol,
    int highestId,
    List<Integer> bauds,
    int tableSize,
    int torqueAddress,
    int goalAddress,
    int goalWidth,
    int presentAddress,
    int presentSize,
    int statusSize) {}
