/** Where names are declared and used, and renaming them. */
@NullMarked
package dev.armature.lang.ide.navigate;

import org.jspecify.annotations.NullMarked;
