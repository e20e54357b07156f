/** The wizards that make projects, make and import arms, and export them. */
@NullMarked
package dev.armature.ui.forms.wizards;

import org.jspecify.annotations.NullMarked;
