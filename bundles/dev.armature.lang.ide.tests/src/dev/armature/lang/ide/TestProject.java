package dev.armature.lang.ide;

import dev.armature.interpreter.check.CheckReport;
import dev.armature.interpreter.check.ProgramChecker;
import dev.armature.lang.ProgramAnalysis;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Files for a test. In the one that is being edited, | stands for the caret. */
public final class TestProject {
  public static final String ARM =
      """
      // A desk arm.
      arm Anno {
        dh modified {
          joint j1(d: 284 mm, range: -180 deg .. 180 deg)
          joint j2(alpha: 90 deg, theta: 90 deg, range: -115 deg .. 115 deg)
          joint j3(a: 225 mm, range: -40 deg .. 220 deg)
          joint j4(alpha: 90 deg, d: 228.9 mm, range: -180 deg .. 180 deg)
          joint j5(alpha: -90 deg, theta: -90 deg, range: -45 deg .. 225 deg)
          joint j6(alpha: 90 deg, d: 55 mm, range: -180 deg .. 180 deg)
          fixed(alpha: -90 deg)
        }
        limits(speed: 1 rad/s, accel: 5 rad/s2)
      }
      """;

  /** The start of a program that has the arm, a cell and three poses. */
  public static final String HEAD =
      """
      import "arms/anno.arm"
      cell Bench {
        box wall(at: pose(x: 330 mm, y: -20 mm, z: 45 mm), size: [80 mm, 40 mm, 90 mm])
      }
      let blue = pose(x: 260 mm, y: 150 mm, z: 80 mm, roll: 90 deg)
      let red = pose(x: 280 mm, y: -240 mm, z: 80 mm, roll: 90 deg)
      let middle = pose(x: 380 mm, z: 170 mm, roll: 90 deg)
      let height = 80 mm
      """;

  private final Path folder;
  private final Set<Path> programs = new TreeSet<>();
  private Path edited;
  private int caret;

  public TestProject(Path folder) {
    this.folder = folder;
    write("arms/anno.arm", ARM);
  }

  /** A program with some statements in a task. */
  public static String task(String statements) {
    return HEAD + "task Main(arm: Anno, cell: Bench) {\n  " + statements + "\n}\n";
  }

  public TestProject write(String name, String marked) {
    Path file = path(name);
    if (marked.contains("|")) {
      edited = file;
      caret = marked.indexOf('|');
    }
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, marked.replace("|", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (name.endsWith(".arm")) {
      programs.add(file);
    }
    return this;
  }

  public TestProject main(String marked) {
    return write("main.arm", marked.contains("|") ? marked : "|" + marked);
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public int caret() {
    return caret;
  }

  public ProgramText program() {
    return new ProgramText(edited, new SourceProvider(file -> Optional.empty(), () -> programs));
  }

  public CheckReport check() {
    return ProgramChecker.check(ProgramAnalysis.of(edited), () -> false);
  }
}
