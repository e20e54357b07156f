package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.lang.eval.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 + 2 * 3 - -2^2                       | 11
          2^3^2                                  | 512
          1 m + 2 cm + 3 mm + 1 in               | 1048.4 mm
          90 deg + (pi / 2) rad                  | 180 deg
          π rad / 2 s                            | 90 deg/s
          1 rad/s² * 500 ms                      | 28.64789 deg/s
          1 deg/s^3                              | 1 deg/s3
          1 / 50 Hz                              | 0.02 s
          1 kg + 20 g                            | 1.02 kg
          2 g*mm2 * 1e9                          | 2 kg*m2
          25 % * 2 m                             | 500 mm
          0 + 5 mm                               | 5 mm
          [1, 0] cm                              | [10 mm, 0 mm]
          [0, 1 cm][0]                           | 0 mm
          0.1 m + 0.2 m == 300 mm                | true
          1 < 2 and not 2 <= 1 or 1 / 0 > 0      | true
          "at " + 5 mm + "\\t\\"\\u00b0\\d"      | `at 5 mm\t"°\\d`
          sin(30 deg) + cos(0) + tan(45 deg)     | 2.5
          asin(1) + acos(1) + atan(1)            | 135 deg
          atan2(-1 mm, 0)                        | -90 deg
          sqrt((3 mm)^2 + (4 mm)^2)              | 5 mm
          hypot(1 m, 2 m, 2 m)                   | 3000 mm
          min(3 s, 1 s, 2 s) + max(0, -1 s)      | 1 s
          clamp(7, 1, 5) * sign(-2 mm) * abs(-2) | -10
          floor(-1.5) + ceil(1.2) + round(2.5)   | 3
          floor(0.3 m, 0.1 m)                    | 300 mm
          mod(-10 deg, 360 deg)                  | 350 deg
          log(exp(2))                            | 2
          size([1, 2, 3]) + size(joints(0))      | 4
          """)
  void evaluates(String expression, String shown) {
    assertEquals(shown, TestPrograms.lastValue("let v = " + expression).show());
  }

  /** The pose p is at x = 100 mm and looks along y. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p * pose(x: 10 mm)                           | pose(x: 100 mm, y: 10 mm, yaw: 90 deg)
          p * point(y: 10 mm)                          | point(x: 90 mm)
          inverse(p)                                   | pose(y: 100 mm, yaw: -90 deg)
          offset(p, x: 10 mm)                          | pose(x: 110 mm, yaw: 90 deg)
          offset(p, x: 10 mm, frame: tool)             | pose(x: 100 mm, y: 10 mm, yaw: 90 deg)
          offset(p, x: 10 mm, frame: pose(pitch: 90 deg)) | pose(x: 100 mm, z: -10 mm, yaw: 90 deg)
          offset(p, roll: 20 deg, frame: tool)         | pose(x: 100 mm, roll: 20 deg, yaw: 90 deg)
          offset(p, roll: 20 deg, frame: base)         | pose(x: 100 mm, pitch: -20 deg, yaw: 90 deg)
          offset(p.position, z: 1 mm)                  | point(x: 100 mm, z: 1 mm)
          between(pose(), p, 50 %)                     | pose(x: 50 mm, yaw: 45 deg)
          2 * p.position - point(x: 1 mm) / 2          | point(x: 199.5 mm)
          distance(p, point(x: 130 mm, z: 40 mm))      | 50 mm
          angle(p, pose(yaw: -170 deg))                | 100 deg
          """)
  void posesComposeAndShift(String expression, String shown) {
    assertEquals(
        shown,
        TestPrograms.lastValue("let p = pose(x: 100 mm, yaw: 90 deg)\nlet v = " + expression)
            .brief());
  }

  @Test
  void aSlashInAUnitHasNoSpacesAndOneWithSpacesDivides() {
    assertEquals(
        "[10 mm/s, 5 mm/s]",
        TestPrograms.lastValue("let s = 2 s\nlet v = [10 mm/s, 10 mm / s]").show());
    assertEquals("5 mm", TestPrograms.lastValue("let n = 2\nlet v = 10 mm/n").show());
  }

  @Test
  void millimetresBecomeTheMetresThatOneWouldHaveTyped() {
    assertEquals(0.2289, ((Value.Quantity) TestPrograms.lastValue("let v = 228.9 mm")).amount());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          let a = pose(x: »260)                        | missing-unit        | as in 260 mm
          let a = pose(yaw: »-90)                      | missing-unit        | as in -90 deg
          let a = »5 + 1 mm                            | missing-unit        | as in 5 mm
          let a = sin(»0.5)                            | missing-unit        | needs an angle
          let a = joints(0, »30)                       | missing-unit        | deg or mm
          let a = [1 mm, »2, 3 mm]                     | missing-unit        | as in 2 mm
          let a = 1 mm + »1 s                          | wrong-unit          | '1 s' is a time
          let a = pose(yaw: »pi / 2 rad)               | wrong-unit          | write (pi / 2) rad
          let a = sqrt(»4 mm)                          | wrong-unit          | root
          let a = »5 meters                            | unknown-unit        | Did you mean 'm'?
          let a = »5 MM                                | unknown-unit        | Did you mean 'mm'?
          let a = 5 mm/»sec                            | unknown-name        | write mm/s
          let red = 1¶let a = »rde¶let b = a + 1 mm    | unknown-name        | Did you mean 'red'?
          let a = »point().roll                        | unknown-name        | Use x, y or z
          let a = »sqr(4)                              | unknown-function    | Did you mean 'sqrt'?
          let a = pose(»rol: 1 deg)                    | unknown-label       | Did you mean 'roll'?
          let a = pose(»1 mm)                          | missing-label       | x:
          let a = pose(x: 1 mm, »x: 2 mm)              | duplicate-label     | twice
          let a = »atan2(1)                            | missing-argument    | 'x'
          let a = sin(0, »0)                           | extra-argument      | 1 argument
          let a = »pose() + pose()                     | wrong-type          | offset(
          let a = not »1                               | wrong-type          | true or false
          let a = offset(pose(), frame: »tol)          | unknown-choice      | Did you mean 'tool'?
          let a: »Lenght = 1 mm                        | unknown-type        | Did you mean 'Length'?
          let a = 1¶let »a = 2¶let b = a               | duplicate-name      | line 1
          let »a = b¶let b = a                         | circular-definition | itself
          let a = »1 / 0¶let b = a                     | not-a-number        | division by zero
          let a = »1e999                               | not-a-number        | no finite value
          let a = »here()                              | needs-task          | inside a task
          var »a = 1                                   | misplaced           | 'let'
          sequence s(»p) {}                            | missing-type        | p: Pose
          sequence s(p: Pose) { call s(»1 mm) }        | wrong-type          | needs a pose
          sequence ring { call »rign }                 | unknown-name        | Did you mean 'ring'?
          sequence s { print »a¶let a = 1 }            | unknown-name        | Declare it first
          sequence s { let a = 1¶»a = 2 }              | not-assignable      | 'var'
          sequence s { var a = 1 mm¶a = »2 s }         | wrong-unit          | needs a length
          sequence s { »break }                        | misplaced           | inside a loop
          sequence s { »start joints(0) }              | misplaced           | first in the task
          sequence s { repeat »5 s {} }                | wrong-unit          | repeat for 5 s
          sequence s { for x in »0 .. 1 m {} }         | missing-argument    | by 10 mm
          sequence s { »arc pose() }                   | bad-via             | exactly one
          sequence s { »wait until true }              | missing-argument    | timeout
          sequence s { move pose() with profile: »cubc } | unknown-choice    | Did you mean 'cubic'?
          sequence s { line pose() with »elbow: up }   | unknown-label       | 'line' has no 'elbow'
          input i¶sequence s { set »i = true }         | not-assignable      | not an output
          task »T {}                                   | missing-argument    | 'arm'
          """)
  void aMistakeIsExplainedOnce(String text, String code, String phrase) {
    TestPrograms.assertOneError(text, code, phrase);
  }
}
