package dev.armature.formats.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The columns that a DH table may have, and what authors call them. */
enum DhField {
  THETA("(jointangle)?(theta|θ|q)[ijn]?|jointangle|关节角"),
  D("((link|joint)?offset)?d[ijn]?|linkoffset|连杆偏距"),
  A("((link)?length)?[ar][ijn]?|linklength|连杆长度"),
  ALPHA("((link)?twist(angle)?)?(alpha|α|alfa)[ijn]?|(link)?twist(angle)?|连杆转角"),
  OFFSET("(theta|θ|angle|zero)?offset"),
  NAME("|[ijn]|no|nr|(joint|link|axis|row|frame)(i|no|name|number)?|name|index|关节|连杆"),
  TYPE("(joint)?(type|kind)|类型"),
  RANGE("(joint|q|theta|θ|motion)?(range|lim|limits?)|范围"),
  MIN("(q|theta|θ|range)?(min|minimum|lower)(limit|angle|position)?"),
  MAX("(q|theta|θ|range)?(max|maximum|upper)(limit|angle|position)?"),
  SPEED("(max)?(speed|velocity)(limit)?|vmax"),
  ACCELERATION("(max)?(accel|acceleration)(limit)?"),
  JERK("(max)?jerk(limit)?");

  private static final Pattern INDEX =
      Pattern.compile("[_ ]?(\\(?[ijnk] ?[-−] ?1\\)?|\\([ijnk]\\))");

  private final Pattern names;

  DhField(String names) {
    this.names = Pattern.compile(names);
  }

  /** A header's cell without markup or an index such as i-1. */
  static ColumnHeading heading(String cell) {
    String text = Normalizer.normalize(DhCellParser.withoutMarkup(cell), Normalizer.Form.NFKC);
    return ColumnHeading.of(INDEX.matcher(text).replaceFirst(""));
  }

  static Optional<DhField> of(String cell) {
    String name = heading(cell).name();
    String key = ColumnHeading.key(name.replace("q-", "qmin").replace("q+", "qmax"));
    return cell.isEmpty()
        ? Optional.empty()
        : Arrays.stream(values()).filter(field -> field.names.matcher(key).matches()).findFirst();
  }

  boolean isParameter() {
    return compareTo(ALPHA) <= 0;
  }
}
