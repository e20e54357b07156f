package dev.armature.formats.xacro;

import dev.armature.base.InputException;
import dev.armature.base.Location;

/** A mistake in an expression, on its way to the attribute that knows where it was written. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;

  Fault(String code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  static Fault expression(String message) {
    return new Fault("xacro-expression", message);
  }

  static Fault undefined(String message) {
    return new Fault("xacro-undefined", message);
  }

  static Fault unsupported(String what) {
    return new Fault(
        "xacro-unsupported",
        "Armature's xacro does not have "
            + what
            + ". Do without it, or expand the file with ROS's xacro and read the result.");
  }

  InputException at(Location where) {
    return new InputException(code, getMessage(), where);
  }
}
