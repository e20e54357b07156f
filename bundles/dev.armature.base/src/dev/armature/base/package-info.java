/** What all bundles share: diagnostics, users' files, numbers as text, plug-ins. */
@NullMarked
package dev.armature.base;

import org.jspecify.annotations.NullMarked;
