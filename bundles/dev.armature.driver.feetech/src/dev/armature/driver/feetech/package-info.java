/** Feetech STS servos, as in the SO-100 and SO-101. */
@NullMarked
package dev.armature.driver.feetech;

import org.jspecify.annotations.NullMarked;
