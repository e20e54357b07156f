package dev.armature.model.robot;

public interface Link extends Body {
}
