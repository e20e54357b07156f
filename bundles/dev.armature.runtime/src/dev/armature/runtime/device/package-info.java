/** A device as the program declares it and its driver describes it. Nothing here moves an arm. */
@NullMarked
package dev.armature.runtime.device;

import org.jspecify.annotations.NullMarked;
