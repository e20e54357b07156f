/** The devices and sensors that a program declares, in the terms of the runtime. */
@NullMarked
package dev.armature.interpreter.device;

import org.jspecify.annotations.NullMarked;
