/**
 * The only access to a driver: the supervisor, the loop that feeds it once a period, and the user's
 * stop and speed override.
 */
@NullMarked
package dev.armature.runtime.control;

import org.jspecify.annotations.NullMarked;
