package dev.armature.scene;

import dev.armature.model.robot.Body;

/** Two of an arm's links, or a link and the tool. The first is nearer the arm's own base. */
public record BodyPair(Body first, Body second) {}
