/**
 * The driver {@code ros1}: a ROS 1 node. It finds its peers through the master by XML-RPC, and
 * exchanges messages with them by TCPROS.
 */
@NullMarked
package dev.armature.driver.ros.node;

import org.jspecify.annotations.NullMarked;
