package dev.armature.model.robot;

public interface Socket extends Frame {
}
