package dev.armature.runtime.driver;

public record FoundServo(int id, String details) {
}
