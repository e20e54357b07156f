package dev.armature.formats.urdf;

import dev.armature.formats.xml.XmlBuilder;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Joint;
import java.util.Map;

/**
 * An arm as URDF, and the names that its parts have there.
 *
 * @param tip the link at the tool's centre, or at the flange if there is no tool
 */
public record UrdfDocument(
    XmlBuilder robot,
    String base,
    String tip,
    Map<Body, String> links,
    Map<Joint, String> joints) {}
