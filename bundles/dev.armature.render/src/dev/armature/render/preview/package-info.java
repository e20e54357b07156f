/** Works out what there is to show of a checked program: its tasks, paths, solutions and reach. */
@NullMarked
package dev.armature.render.preview;

import org.jspecify.annotations.NullMarked;
