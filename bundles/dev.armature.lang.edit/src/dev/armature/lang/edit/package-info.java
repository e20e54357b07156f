/**
 * An arm as tables of cells, and changes to those cells: as the smallest edit of {@code .arm} text
 * ({@link dev.armature.lang.edit.ArmSourceFile}), or of an EMF model ({@link
 * dev.armature.lang.edit.EditableModel}).
 */
@NullMarked
package dev.armature.lang.edit;

import org.jspecify.annotations.NullMarked;
