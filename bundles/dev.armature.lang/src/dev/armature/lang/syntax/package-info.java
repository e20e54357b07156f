/** From characters to a syntax tree, syntax errors in the user's terms, and the formatter. */
@NullMarked
package dev.armature.lang.syntax;

import org.jspecify.annotations.NullMarked;
