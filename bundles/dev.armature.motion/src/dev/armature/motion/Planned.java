package dev.armature.motion;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a call to the planner finished.
 *
 * @param pieces in order; they come before the failure, if there is one
 * @param <T> the type of the caller's tags
 */
public record Planned<T>(List<Piece<T>> pieces, @Nullable Failure<T> failure) {
  public Planned {
    pieces = List.copyOf(pieces);
  }

  /**
   * Why the motion with this tag cannot be carried out.
   *
   * @param <T> the type of the caller's tags
   */
  public record Failure<T>(T tag, String code, String message) {}
}
