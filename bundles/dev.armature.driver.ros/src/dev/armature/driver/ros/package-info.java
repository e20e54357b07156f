/**
 * What the ROS drivers share: a group controller takes one array of positions or velocities, and
 * joint states say where the arm is. A {@link dev.armature.driver.ros.RosTransport} carries both.
 */
@NullMarked
package dev.armature.driver.ros;

import org.jspecify.annotations.NullMarked;
