/** What the generic editor shows and offers in {@code .arm} files. */
@NullMarked
package dev.armature.ui.editor;

import org.jspecify.annotations.NullMarked;
