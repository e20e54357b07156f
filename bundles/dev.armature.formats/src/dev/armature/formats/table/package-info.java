/** Tables as people save and paste them: lists of joint values or poses, and DH parameters. */
@NullMarked
package dev.armature.formats.table;

import org.jspecify.annotations.NullMarked;
