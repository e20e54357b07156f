/** Jogging the arm of the 3D view, and writing where it is into the program. */
@NullMarked
package dev.armature.ui.jog;

import org.jspecify.annotations.NullMarked;
