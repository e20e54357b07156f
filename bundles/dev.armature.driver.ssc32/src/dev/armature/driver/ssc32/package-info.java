/** The Lynxmotion SSC-32U servo controller. */
@NullMarked
package dev.armature.driver.ssc32;

import org.jspecify.annotations.NullMarked;
