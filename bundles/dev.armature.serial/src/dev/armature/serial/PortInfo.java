package dev.armature.serial;

import java.util.Optional;

/**
 * Describes a serial port of this computer.
 *
 * @param path what a device gives as its port: "/dev/ttyACM0", "COM3"
 * @param usbId vendor and product in hexadecimal: "1a86:55d3"
 */
public record PortInfo(
    String path, String description, Optional<String> usbId, Optional<String> serialNumber) {}
