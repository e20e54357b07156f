/** Where an arm can reach, found by sampling its joints. */
@NullMarked
package dev.armature.kinematics.workspace;

import org.jspecify.annotations.NullMarked;
