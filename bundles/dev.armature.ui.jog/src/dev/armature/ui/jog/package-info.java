/** Moving the arm on show by hand, and writing where it is into the program. */
@NullMarked
package dev.armature.ui.jog;

import org.jspecify.annotations.NullMarked;
