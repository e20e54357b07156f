/** The workbench as a product: how it starts, and its window, menus and perspective. */
@NullMarked
package dev.armature.ui.app;

import org.jspecify.annotations.NullMarked;
