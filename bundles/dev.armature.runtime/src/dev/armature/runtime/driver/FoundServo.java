package dev.armature.runtime.driver;

/**
 * Describes a servo that answered a scan.
 *
 * @param details what it says of itself, for a person: "STS3215, firmware 3.10, 7.4 V"
 */
public record FoundServo(int id, String details) {}
