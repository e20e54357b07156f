package dev.armature.formats.table;

import dev.armature.base.Unit;
import dev.armature.formats.MeasureKind;
import org.jspecify.annotations.Nullable;

/**
 * What a DH table may leave unsaid. Nothing is guessed: where neither these nor the table tell, it
 * is refused.
 *
 * @param convention comes before what a title in the table says
 * @param length the unit of lengths for which neither the cell nor the header gives one
 * @param angle the same for angles
 */
public record DhOptions(
    DhTable.@Nullable DhConvention convention, @Nullable Unit length, @Nullable Unit angle) {
  public static final DhOptions NONE = new DhOptions(null, null, null);

  public DhOptions {
    if (length != null && !MeasureKind.LENGTH.accepts(length)
        || angle != null && !MeasureKind.ANGLE.accepts(angle)) {
      throw new IllegalArgumentException(
          length + " and " + angle + " are not a length and an angle");
    }
  }
}
