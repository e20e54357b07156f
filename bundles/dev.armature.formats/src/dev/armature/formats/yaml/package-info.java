/** YAML as a small immutable tree that remembers where each part was written. */
@NullMarked
package dev.armature.formats.yaml;

import org.jspecify.annotations.NullMarked;
