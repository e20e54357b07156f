/** Teaches poses: works out the edit that writes a jogged arm's posture into a program. */
@NullMarked
package dev.armature.teach;

import org.jspecify.annotations.NullMarked;
