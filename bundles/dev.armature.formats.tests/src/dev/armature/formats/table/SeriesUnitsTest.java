package dev.armature.formats.table;

import static dev.armature.formats.Fixtures.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesUnitsTest {
  /** The second is a case of the fuzzer's, in which a damaged row passes for one of units. */
  @ParameterizedTest
  @ValueSource(
      strings = {"time,x\nmin,mm\n1,2\n", "time (ms),x m),(ym,z\n0&#10;3,30 dt,°,,\n40,13,p,2\n"})
  void aRowOfUnitsMustGiveTheTimeInSeconds(String text) {
    assertRefused(
        "bad-unit", 2, "neither in s nor in ms", () -> TimeSeries.parse(Path.of("r"), text));
  }
}
