/** The LSC controller boards of Hiwonder and LewanSoul, for PWM servos and for bus servos. */
@NullMarked
package dev.armature.driver.lsc;

import org.jspecify.annotations.NullMarked;
