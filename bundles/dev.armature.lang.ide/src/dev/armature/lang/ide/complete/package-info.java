/** Completion and templates, from the tokens at the caret and the language's own tables. */
@NullMarked
package dev.armature.lang.ide.complete;

import org.jspecify.annotations.NullMarked;
