/** What the readers of other programs' files share: results, file lookup, and values with units. */
@NullMarked
package dev.armature.formats;

import org.jspecify.annotations.NullMarked;
