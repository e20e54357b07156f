/**
 * What the views, editors and wizards share: widgets, text editors, background work and access to
 * the UI thread.
 */
@NullMarked
package dev.armature.ui.common;

import org.jspecify.annotations.NullMarked;
