/** Serial ports, for drivers and sensors. No other package touches jSerialComm. */
@NullMarked
package dev.armature.serial;

import org.jspecify.annotations.NullMarked;
