/** The Armature language. Its entry point is {@link dev.armature.lang.ProgramAnalysis}. */
@NullMarked
package dev.armature.lang;

import org.jspecify.annotations.NullMarked;
