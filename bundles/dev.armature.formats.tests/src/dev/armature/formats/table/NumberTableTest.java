package dev.armature.formats.table;

import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.codes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.formats.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTableTest {
  private static final List<TableColumn> COLUMNS =
      List.of(TableColumn.length("lift"), TableColumn.angle("elbow"), TableColumn.angle("wrist_m"));
  private static final double[] VALUES = {0.2289, Math.PI / 2, -0.5};

  @TempDir Path folder;

  private NumberTable read(String text) {
    return NumberTable.read(Fixtures.write(folder.resolve("t.csv"), text), COLUMNS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.2289,1.5707963267948966,-0.5",
        "228.9mm, 90 deg, -.5 rad,,\r\n\r\n,,,\r\n",
        "22.89 cm 90 ° -1/2",
        "0,2289;pi/2;-0,5",
        "\"0,2289\",\"0,5π\",\"-0,5\"",
        "０．２２８９，π／２，−0.5",
        "sep=;\nRun 3 of today\n\nWRIST_M;Lift [mm];elbow (°)\n-0,5;228,9;90",
        "Exported,2025\ntime,lift_mm,elbow/deg,wrist_m,note\n0,228.9,90,-0.5,\"a, b\nc\"",
        "lift\telbow\twrist_m\nmm\tdeg\trad\n228.9\t90\t-0.5",
        "# lift (mm)  elbow (deg)  wrist_m\n228.9  90  -0.5\n# the end",
        "q2 (deg),q1,q3\n90,0.2289,-0.5",
        "j0,j1,j2\n0.2289,PI/2,-0.5",
        "```csv\nlift,elbow,wrist_m\n-,deg,-\n0.2289,90,-0.5\n```",
        "My joints\n0.2289,pi/2,-0.5",
        "| lift | elbow | wrist_m |\n|---|--:|:-:|\n| 0.2289 | 90° | -0.5 |"
      })
  void readsTablesAsPeopleSaveThem(String text) {
    NumberTable table = read(text);
    assertEquals(1, table.rows().size());
    assertArrayEquals(VALUES, table.rows().get(0).values());
    assertEquals(List.of(), table.warnings());
  }

  @Test
  void rowsKnowTheirLines() {
    NumberTable table =
        read("lift,elbow,wrist_m,note\r\n\r\n1,2,3,\"a\r\nb\"\r\n# no\r\n4,5,6\r\n");
    assertEquals(List.of(3, 6), table.rows().stream().map(NumberTable.NumberRow::line).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3~1,2 | wrong-count | 2 | Expected 3 values but found 2",
        "lift,elbow,wrist_m~0,5,1,2 | wrong-count | 2 | header has 3",
        "1,x,3~1,2,3 | bad-number | 1 | elbow is 'x'",
        "1,2,3~1,,3 | bad-number | 2 | empty",
        "1,2,3~#VALUE!,2,3 | bad-number | 2 | lift",
        "1,2,3~NaN,Infinity,1e999 | bad-number | 2 | NaN",
        "1,(0.5),3 | bad-number | 1 | (0.5)",
        "1 deg,2,3 | bad-number | 1 | a length",
        "1,pi/0,3 | bad-number | 1 | an angle",
        "lift,elbow,wrst~1,2,3 | missing-column | 1 | wrist_m",
        "lift,elbow,elbow,wrist_m~1,2,3,4 | duplicate-column | 1 | elbow",
        "lift (ft),elbow,wrist_m~1,2,3 | bad-unit | 1 | mm, cm",
        "0,5;1;2~1.234;1;2 | ambiguous-number | 2 | thousands",
        "\"1,234\",0.5,2 | ambiguous-number | 1 | thousands",
        "1,2,3~\"1,2,3~1,2,3 | bad-table | 2 | quotation",
        "lift,elbow,wrist_m | empty-table | 1 | no row"
      })
  void refusesAtTheLine(String text, String code, int line, String words) {
    assertRefused(code, line, words, () -> read(text.replace('~', '\n')));
  }

  @Test
  void hintsAtDegreesOnce() {
    assertEquals(List.of("degrees-suspected"), codes(read("0,90,45\n0,30,0").warnings()));
    assertEquals(List.of(), read("90,6.9,-6").warnings());
  }

  @Test
  void readsALongTableButNoEndlessRow() {
    assertEquals(100_000, read("0.25,-1.5,3\n".repeat(100_000)).rows().size());
    assertRefused("bad-table", 2, "longer", () -> read("1,2,3\n" + "1,".repeat(100_000)));
    assertRefused("bad-table", 2, "1000 cells", () -> read("1,2,3\n" + "1,".repeat(1001)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "228.9mm,90deg,-0.5",
        " [0.2289, pi/2, −0.5] ",
        "0.2289 90 ° -0.5",
        "0,2289;2*pi/4;-0,5"
      })
  void parsesAnArgument(String argument) {
    assertArrayEquals(
        VALUES, NumberTable.parse("--joints", argument, COLUMNS).rows().get(0).values());
  }

  @Test
  void anArgumentNeedsTheRightCount() {
    assertRefused(
        "wrong-count",
        1,
        "found 2. Give lift, elbow and wrist_m",
        () -> NumberTable.parse("--joints", "1,2", COLUMNS));
    assertRefused("wrong-count", 1, "found 0", () -> NumberTable.parse("--joints", "", COLUMNS));
  }
}
