package dev.armature.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** What the tests of every format need. */
public final class Fixtures {
  private Fixtures() {}

  /** A vendor's file; the test is skipped where those are not at hand. */
  public static Path vendorFile(String name) {
    Path folder = Path.of(System.getProperty("armature.root"), "..", "shared", "urdf").normalize();
    assumeTrue(Files.isDirectory(folder), "the vendors' files are not beside this checkout");
    return folder.resolve(name);
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Diagnostic assertRefused(String code, int line, String words, Executable reading) {
    Diagnostic error = assertThrows(InputException.class, reading).diagnostic();
    assertEquals(code, error.code().id(), error.message());
    assertEquals(line, error.location().line(), error.message());
    assertTrue(error.message().contains(words), error.message());
    return error;
  }

  public static List<String> codes(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(each -> each.code().id()).toList();
  }

  public static Chain chain(Arm arm) {
    return CompiledArm.of(arm).chain();
  }

  public static Pose forward(Arm arm, double... joints) {
    return chain(arm).forward(JointVector.of(joints));
  }

  public static void assertPose(Pose expected, Pose actual, double tolerance) {
    for (int row = 0; row < 3; row++) {
      assertArrayEquals(expected.toMatrix()[row], actual.toMatrix()[row], tolerance);
    }
  }
}
