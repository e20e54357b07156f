/**
 * Starts Equinox for the launch scripts. This runs on the plain class path, before there are
 * bundles, and so uses no other part of Armature.
 */
@NullMarked
package dev.armature.launcher;

import org.jspecify.annotations.NullMarked;
