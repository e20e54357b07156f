/** Binds the language's services to the Generic Editor. What they answer is decided in lang.ide. */
@NullMarked
package dev.armature.ui.editor;

import org.jspecify.annotations.NullMarked;
