/** The Armature language. {@link dev.armature.lang.Analysis} is the way in. */
@NullMarked
package dev.armature.lang;

import org.jspecify.annotations.NullMarked;
