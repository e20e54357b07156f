package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Makes a test of each case in a file of frozen results, or records the file anew. */
final class ResultFile {
  static final Path FOLDER = FrozenRelease.FOLDER.resolve("results");
  static final Path CORRECTIONS = FrozenRelease.FOLDER.resolve("corrections.txt");

  /** Finds out what the product gives for a case. */
  interface ResultSource {
    Map<String, String> resultsOf(FrozenCase frozen) throws Exception;
  }

  private ResultFile() {}

  static Stream<DynamicTest> tests(String name, ResultSource source) throws IOException {
    Path file = FOLDER.resolve(name);
    List<FrozenCase> cases = FrozenCase.read(file);
    assertFalse(cases.isEmpty(), name + " has no cases");
    Map<String, Map<String, String>> corrections = new HashMap<>();
    FrozenCase.read(CORRECTIONS).forEach(each -> corrections.put(each.subject(), each.results()));
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                dynamicTest(
                    cases.get(i).subject(),
                    () -> {
                      FrozenCase frozen = cases.get(i);
                      Map<String, String> today = source.resultsOf(frozen);
                      if (FrozenRelease.RECORDING) {
                        cases.set(i, frozen.withResults(today));
                        FrozenCase.write(file, cases);
                      } else {
                        compare(
                            frozen, corrections.getOrDefault(frozen.subject(), Map.of()), today);
                      }
                    }));
  }

  private static void compare(
      FrozenCase frozen, Map<String, String> correction, Map<String, String> today) {
    assertFalse(frozen.results().isEmpty(), "Nothing was recorded for this case");
    List<String> problems = ResultComparison.problems(frozen.results(), correction, today);
    assertTrue(problems.isEmpty(), () -> String.join("\n", problems) + "\nToday gives " + today);
  }
}
