package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.armature.base.DiagnosticCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No diagnostic code of the release has been dropped or renamed. */
class DiagnosticCodesTest {
  @Test
  void everyCodeIsStillKnown() throws IOException {
    List<String> frozen = Files.readAllLines(Path.of("diagnostic-codes.txt"));
    assertFalse(frozen.isEmpty());
    Set<String> known = knownCodes();
    assertEquals(List.of(), frozen.stream().filter(code -> !known.contains(code)).toList());
  }

  private static Set<String> knownCodes() {
    return Stream.of(DiagnosticCode.values()).map(DiagnosticCode::id).collect(Collectors.toSet());
  }
}
