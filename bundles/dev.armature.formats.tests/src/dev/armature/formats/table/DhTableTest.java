package dev.armature.formats.table;

import static dev.armature.formats.Fixtures.assertPose;
import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.codes;
import static dev.armature.formats.Fixtures.forward;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.base.Unit;
import dev.armature.formats.table.DhTable.DhConvention;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.model.DhRow;
import dev.armature.model.robot.JointType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DhTableTest {
  private static final DhOptions MM_AND_DEG =
      new DhOptions(DhConvention.STANDARD, Unit.MILLIMETRE, Unit.DEGREE);

  private static DhTable parse(String text, DhOptions options) {
    return DhTable.parse(text, Path.of("pasted"), options);
  }

  private static double[] radians(double... degrees) {
    return Arrays.stream(degrees).map(Math::toRadians).toArray();
  }

  @Test
  void aTableWithJointsAcrossGivesItsPublishedPose() {
    DhTable table =
        parse(
            """
            | Joint | 1 | 2 | 3 | 4 | 5 | 6 | 7 |
            |---|---|---|---|---|---|---|---|
            | theta | q + 180 | q + 90 | −q − 180 | −q | −q + 180 | −q − 90 | q |
            | d | 100 | 100 | 100 | 100 | 100 | 100 | 100 |
            | a | 0 | 0 | 500 | 500 | 0 | 0 | 0 |
            | alpha | −90 | 90 | 0 | 0 | 90 | −90 | 0 |
            """,
            MM_AND_DEG);
    double[] rpy = radians(-134.358119, -7.161259, 48.264351);
    assertPose(
        Pose.of(-0.723423291, -0.161300492, 0.658278916, rpy[0], rpy[1], rpy[2]),
        forward(table.toArm("C"), radians(20, 30, -40, 70, 25, -35, 0)),
        2e-8);
  }

  @Test
  void aModifiedTableGivesItsPublishedPose() {
    DhTable table =
        parse(
            """
            Table 1: DH parameters (modified)
            i   α(i-1) [deg]   a(i-1) [mm]   d_i [mm]   θ_i [deg]
            1   0     0     284     θ1
            2   90    0     0       θ2 + 90
            3   0     225   0       θ3
            4   90    0     228.9   θ4
            5   -90   0     0       θ5 - 90
            6   90    0     55      θ6
            7   -90   0     0       0
            """,
            DhOptions.NONE);
    assertPose(
        Pose.of(0.300121, 0.100124, 0.200812, 1.571113, -0.000949, 0),
        forward(table.toArm("A"), 0.322, -0.855, -0.021, 0, 0.877, 0.322),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "theta,d,a,alpha\nq1 + 90,50.5,0,-90\n0,d2,100,0",
        "Alpha;A;D;Theta;Type\r\n-90;0;50,5;90;R\r\n;;;\r\n0;100;0;0;prismatic",
        "θ\td\tr\tα\n(θ₁ + π/2)\t5.05 cm\t0\t−π/2\n0\td₂*\t0.1m\t0",
        "Here d and a are in mm\n"
            + "Joint angle θ,Link offset d,Link length a,Link twist α\n"
            + "q+90,50.5,0,-90\n"
            + "0,q,100,0",
        "theta q+90 0\nd 50.5 q\na 0 100\nalpha -90 0",
        "theta d a alpha offset\nrad m m rad rad\nq1 .0505 0 -pi/2 pi/2\n0 q2 0.1 0 0",
        "|$\\theta_i$|$d_i$|$a_{i}$|$\\alpha_i$|\n"
            + "|-|-|-|-|\n"
            + "|$\\theta_1+90^\\circ$|50.5|0|$-\\frac{\\pi}{2}$|\n"
            + "|0|$d_2$|100|0|"
      })
  void readsTablesAsPeopleWriteThem(String text) {
    DhTable table = parse(text, MM_AND_DEG);
    assertEquals(
        List.of(JointType.REVOLUTE, JointType.PRISMATIC),
        table.rows().stream().map(DhTable.DhTableRow::type).toList());
    assertEquals(
        List.of(new DhRow(Math.PI / 2, 0.0505, 0, -Math.PI / 2), new DhRow(0, 0, 0.1, 0)),
        table.rows().stream().map(DhTable.DhTableRow::parameters).toList());
    assertEquals(List.of(), table.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "±90",
        "+/- 90°",
        "-90..90",
        "-90 to +90",
        "-90~90 deg",
        "[-90, 90]",
        "(-90; 90) deg",
        "-pi/2 … pi/2"
      })
  void readsRanges(String range) {
    DhTable table = parse("theta|d|a|alpha|range\nq|0|0|0|" + range, MM_AND_DEG);
    assertEquals(new Range(-Math.PI / 2, Math.PI / 2), table.rows().get(0).range());
  }

  @Test
  void limitsTakeTheUnitOfTheirJoint() {
    List<DhTable.DhTableRow> rows =
        parse(
                """
                name,type,theta,d,a,alpha,min (deg or mm),max (deg or mm),speed,accel (rad/s²)
                waist,R,0,0,0,0,0,180,90 deg/s,5
                lift,P,0,0,0,0,0,400,0.2 m/s
                """,
                new DhOptions(DhConvention.STANDARD, null, null))
            .rows();
    assertEquals(
        List.of(new Range(0, Math.PI), new Range(0, 0.4)),
        rows.stream().map(DhTable.DhTableRow::range).toList());
    assertEquals(MotionLimits.of(Math.PI / 2, 5), rows.get(0).limits());
    assertEquals(0.2, rows.get(1).limits().speed());
    assertEquals("lift", rows.get(1).name());
  }

  @Test
  void guessesNeitherConventionNorUnits() {
    String table = "Last modified in May\nalpha(i-1),a(i-1),d,theta\n90,0,0,q";
    assertRefused("missing-convention", 2, "standard DH", () -> parse(table, DhOptions.NONE));
    assertRefused(
        "missing-unit",
        4,
        "'alpha (deg)'",
        () -> parse("Craig's convention\n" + table, DhOptions.NONE));
  }

  @Test
  void warnsOfWhatItLeavesOutOrDoubts() {
    assertEquals(
        List.of("missing-column", "missing-column"),
        codes(parse("Row|d|alpha\n0, fixed|0|-90\n1|5|90", MM_AND_DEG).warnings()));
    assertEquals(
        List.of("ignored-name", "degrees-suspected"),
        codes(parse("theta,d,a,alpha (rad),mass\nq,0,0,90,1", MM_AND_DEG).warnings()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,1,2,3~0,1,2,3 | missing-column | 1 | no header",
        "theta,d,a,alhpa~q,0,0,0 | missing-column | 1 | alhpa",
        "theta,d,a,r,alpha~q,0,0,0,0 | duplicate-column | 1 | second",
        "theta,d,a,alpha | empty-table | 1 | no rows",
        "theta,d,a,alpha~q,0,0,0,5 | wrong-count | 2 | 5 cells",
        "theta,d,a,alpha~q,0,L1,0 | bad-number | 2 | value of 'L1'",
        "theta,d,a,alpha~q1,d1,0,0 | bad-number | 2 | value of 'd1'",
        "theta,d,a,alpha~q1,0,0,0~0,L2,0,0 | bad-number | 3 | value of 'L2'",
        "theta,d,a,alpha~2*q,0,0,0 | bad-number | 2 | once",
        "theta,d,a,alpha~q1,0,0,0~-q1,0,0,0 | bad-number | 3 | its own variable",
        "theta,d,a,alpha~q,,0,0 | bad-number | 2 | d is empty",
        "theta,d,a,alpha~q,1e15,0,0~q,0,0,0 | bad-number | 2 | 1e9",
        "theta,d,a,alpha,type~0,0,0,0,ball | bad-number | 2 | revolute",
        "theta,d,a,alpha,type~0,0,0,0,F | incomplete-model | 1 | moves",
        "theta,d,a,alpha,range~q,0,0,0,90 | bad-number | 2 | -170 .. 170",
        "theta,d,a,alpha,range~q,0,0,0,9..1 | bad-range | 2 | lower end",
        "theta,d,a,alpha,min~q,0,0,0,9 | bad-range | 2 | one end",
        "theta,d,a,alpha,speed~q,0,0,0,-9 | bad-limit | 2 | above zero",
        "theta,d,a,alpha,speed (rpm)~q,0,0,0,9 | bad-unit | 2 | rpm",
        "name,theta,d,a,alpha~x,0,1,0,0~Total,0,1,0,0 | bad-table | 3 | total",
        "name,theta,d,a,alpha~x,q,0,0,0~x,q,0,0,0 | duplicate-name | 3 | Rename"
      })
  void refusesAtTheLine(String text, String code, int line, String words) {
    assertRefused(code, line, words, () -> parse(text.replace('~', '\n'), MM_AND_DEG));
  }

  @Test
  void refusesTooManyRows() {
    assertRefused(
        "too-many-joints",
        102,
        "100",
        () -> parse("theta,d,a,alpha\n" + "q,0,0,0\n".repeat(101), MM_AND_DEG));
  }
}
