/** The simulator, plugged in as any other driver is. */
@NullMarked
package dev.armature.driver.simulator;

import org.jspecify.annotations.NullMarked;
