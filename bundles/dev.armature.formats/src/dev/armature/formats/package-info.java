/** What the readers and writers of other programs' files share: results, and values as typed. */
@NullMarked
package dev.armature.formats;

import org.jspecify.annotations.NullMarked;
