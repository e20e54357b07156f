package dev.armature.model.robot;

public interface Plane extends Shape {
}
