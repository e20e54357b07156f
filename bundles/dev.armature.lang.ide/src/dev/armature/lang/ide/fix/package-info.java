/** Quick fixes. Each remedy is worked out from the program; no message is read for it. */
@NullMarked
package dev.armature.lang.ide.fix;

import org.jspecify.annotations.NullMarked;
