package dev.armature.export.urdf;

import dev.armature.export.XmlBuilder;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Joint;
import java.nio.file.Path;
import java.util.Map;

/**
 * An arm as URDF that is still open to additions, and the names that its parts have there.
 *
 * @param tip the link at the tool's centre, or at the flange if there is no tool
 */
public record UrdfDocument(
    XmlBuilder robot, String base, String tip, Map<Body, String> links, Map<Joint, String> joints) {
  /** Converts an arm. Mesh paths start at the folder of {@code file}. */
  public static UrdfDocument of(Arm arm, Path file) {
    return new UrdfWriter(arm, file).document();
  }
}
