/** XML as a small immutable tree that remembers where each part was written. */
@NullMarked
package dev.armature.formats.xml;

import org.jspecify.annotations.NullMarked;
