package dev.armature.plugins;

/** Why a jar cannot be loaded. The message goes on from "The plug-in NAME". */
final class Refusal extends Exception {
  static final String NOT_A_BUNDLE = "plugin-not-a-bundle";
  static final String MALFORMED = "plugin-malformed";
  static final String JAVA = "plugin-java-version";
  static final String UNRESOLVED = "plugin-unresolved";
  static final String DUPLICATE = "plugin-duplicate";

  private static final long serialVersionUID = 1L;

  private final String code;

  Refusal(String code, String message) {
    super(message);
    this.code = code;
  }

  String code() {
    return code;
  }
}
