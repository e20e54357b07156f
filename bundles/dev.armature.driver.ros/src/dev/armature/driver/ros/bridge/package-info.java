/** The driver {@code rosbridge}: ROS 1 or ROS 2 through the JSON protocol of rosbridge v2. */
@NullMarked
package dev.armature.driver.ros.bridge;

import org.jspecify.annotations.NullMarked;
