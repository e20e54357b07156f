/** The launcher of {@code releng/test}. */
@NullMarked
package dev.armature.testing;

import org.jspecify.annotations.NullMarked;
