/** The form editor for arms: tables, a preview, and the buffer or model behind them. */
@NullMarked
package dev.armature.ui.forms.editor;

import org.jspecify.annotations.NullMarked;
