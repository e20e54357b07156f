package dev.armature.sensor.face;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.sensor.face.Portrait.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** System E's example, from pictures to joints. */
class FaceFollowTest {
  private static final int RATE = 10;

  @Test
  void theJointsFollowAPortraitByTheReportedMapping(@TempDir Path folder) throws Exception {
    List<Place> places = new ArrayList<>(Collections.nCopies(2 * RATE, new Place(120, 340, 1)));
    places.addAll(Portrait.line(120, 340, 520, 140, 2 * RATE));
    places.addAll(Collections.nCopies(2 * RATE, new Place(520, 140, 1)));
    Path video = folder.resolve("portrait.avi");
    Portrait.writeVideo(video, new Portrait().frames(places), RATE);

    Path trace = folder.resolve("trace.csv");
    Path example = Path.of(System.getProperty("armature.root"), "examples", "face-follow.arm");
    List<Diagnostic> found = new ArrayList<>();
    var options = new RunOptions(50, trace, null).withSources(Map.of("face", video.toString()));
    TaskRunner.run(ProgramAnalysis.of(example), null, options, listener(found)).orElseThrow();

    assertEquals(List.of(), found);
    List<String> rows = Files.readAllLines(trace);
    assertJoints(120, 340, rows.get(1 + 99), 0);
    assertJoints(320, 240, rows.get(1 + 162), 10); // half way, and 0.29 s behind for the smoothing
    assertJoints(520, 140, rows.get(rows.size() - 1), 0);
  }

  private static void assertJoints(double x, double y, String row, double morePixels) {
    double[] degrees = new double[5];
    for (int j = 0; j < degrees.length; j++) {
      degrees[j] = Math.toDegrees(Double.parseDouble(row.split(",")[1 + j]));
    }
    double pixels = Portrait.TOLERANCE + morePixels;
    assertEquals((320 - x) / 335 * 90, degrees[0], pixels / 335 * 90);
    assertEquals((y - 240) / 240 * 85, degrees[2], pixels / 240 * 85);
    assertEquals(0, Math.abs(degrees[1]) + Math.abs(degrees[3]) + Math.abs(degrees[4]));
  }

  private static RunListener listener(List<Diagnostic> found) {
    return new RunListener() {
      @Override
      public void print(String line) {}

      @Override
      public void report(Diagnostic diagnostic) {
        found.add(diagnostic);
      }

      @Override
      public boolean isCancelled() {
        return false;
      }
    };
  }
}
