package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The comparison fails where it should, and so does the list of corrections. */
class ResultComparisonTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          duration    | 100     | 102.9       | true
          duration    | 100     | 50          | true
          duration    | 100     | 103.1       | false
          duration    | 100     | none        | false
          joints Left | 0, 1    | 0.0009, 1   | true
          joints Left | 0, 1    | 0, 0.9989   | false
          joints      | 0, 1    | 0, 1, 2     | false
          joints      | 0       | NaN         | false
          json number | a, b    | c, b, a     | true
          json number | a, b    | a           | false
          columns     | time, x | time, x, y  | true
          columns     | time, x | time, y, x  | false
          counters    | rings   | laps, rings | false
          version     | 0.1.0   | 0.2.0       | true
          version     | 0.1.0   | 0.0.0       | false
          version     | 0.1.0   | 1.0.0       | false
          diagnostics | none    | warning odd | false
          """)
  void appliesTheRuleOfEachKey(String key, String frozen, String today, boolean holds) {
    List<String> problems =
        ResultComparison.problems(Map.of(key, frozen), Map.of(), Map.of(key, today));
    assertEquals(holds, problems.isEmpty(), problems::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "reason, 1 -> 0, 0, true",
    "reason, 1 -> 0, 1, false",
    "reason, 1 -> 1, 1, false",
    "reason, 1 -> 0, 2, false",
    "reason, 2 -> 0, 0, false",
    "remark, 1 -> 0, 0, false"
  })
  void takesOnlyACorrectionThatApplies(String label, String change, String today, boolean holds) {
    List<String> problems =
        ResultComparison.problems(
            Map.of("exit", "1"), Map.of(label, "Why.", "exit", change), Map.of("exit", today));
    assertEquals(holds, problems.isEmpty(), problems::toString);
  }

  @Test
  void eachCorrectionNamesOneFrozenCase() throws IOException {
    List<String> unmatched = new ArrayList<>();
    FrozenCase.read(ResultFile.CORRECTIONS).forEach(each -> unmatched.add(each.subject()));
    for (Path file : FrozenRelease.files(ResultFile.FOLDER, ".txt")) {
      FrozenCase.read(file).forEach(each -> unmatched.remove(each.subject()));
    }
    assertEquals(List.of(), unmatched, "These corrections are listed twice, or correct nothing");
  }
}
