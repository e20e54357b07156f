package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;

/** An error in xacro that has no location yet. The enclosing attribute or element adds one. */
final class XacroException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final DiagnosticCode code;

  XacroException(DiagnosticCode code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  static XacroException expression(String message) {
    return new XacroException(DiagnosticCode.XACRO_EXPRESSION, message);
  }

  static XacroException undefined(String message) {
    return new XacroException(DiagnosticCode.XACRO_UNDEFINED, message);
  }

  static XacroException unsupported(String what) {
    return new XacroException(
        DiagnosticCode.XACRO_UNSUPPORTED,
        "Armature's xacro does not have "
            + what
            + ". Do without it, or expand the file with ROS's xacro and read the result.");
  }

  InputException at(Location where) {
    return new InputException(code, getMessage(), where);
  }
}
