package dev.armature.solver.analytic;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.kinematics.Chain;
import dev.armature.model.CompiledArm;
import java.nio.file.Files;
import java.nio.file.Path;

/** Vendors' URDF files, which are kept outside the checkout. */
final class VendorArms {
  private VendorArms() {}

  static Chain read(String name) {
    Path file =
        Path.of(System.getProperty("armature.root"), "..", "shared", "urdf", name + ".urdf");
    assumeTrue(Files.exists(file), "the vendors' URDF files are not beside the checkout");
    return CompiledArm.of(Urdf.read(file, UrdfOptions.NONE).arm()).chain();
  }
}
