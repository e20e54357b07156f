/** Works out an arm's small steps, and how to write a posture into a program. */
@NullMarked
package dev.armature.teach;

import org.jspecify.annotations.NullMarked;
