/** The programs behind {@code releng/test} and {@code releng/summary}. */
@NullMarked
package dev.armature.testing;

import org.jspecify.annotations.NullMarked;
