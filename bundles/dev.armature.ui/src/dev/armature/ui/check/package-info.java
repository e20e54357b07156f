/** Checks programs as they are typed and saved, off the UI thread, and marks what it finds. */
@NullMarked
package dev.armature.ui.check;

import org.jspecify.annotations.NullMarked;
