/** Tests of the built product against the frozen releases. See releases/README.md. */
@NullMarked
package dev.armature.compatibility;

import org.jspecify.annotations.NullMarked;
