package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayFormatTest {
  @ParameterizedTest
  @CsvSource({
    "1.23456, 1.235",
    "100, 100",
    "-0.0001, 0",
    "-0.0, 0",
    "0.9999, 1",
    "1e20, 1.0E20",
    "NaN, NaN"
  })
  void fixedDecimals(double value, String text) {
    assertEquals(text, DisplayFormat.fixed(value, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "0.00123456, 0.001235",
    "123456.7, 123457",
    "9999.9, 10000",
    "-0.0, 0",
    "1.5e-9, 1.5E-9",
    "-Infinity, -Infinity"
  })
  void significantDigits(double value, String text) {
    assertEquals(text, DisplayFormat.significant(value, 4));
  }

  @ParameterizedTest
  @CsvSource({"en", "de", "tr", "ar"})
  void everyLocaleSeesTheSame(String language) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      assertEquals("38.2 mm", DisplayFormat.length(0.0382));
      assertEquals("57.3 deg", DisplayFormat.angle(1));
      assertEquals("1.953 s", DisplayFormat.time(1.9531));
      Path folder = Path.of("project");
      assertEquals(
          "a.arm:12:1: info: Note. [singular-pose]",
          Diagnostic.of(
                  DiagnosticCode.SINGULAR_POSE, "Note.", Location.of(folder.resolve("a.arm"), 12))
              .format(folder));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void countsAndLists() {
    assertEquals("1 joint", DisplayFormat.pluralize(1, "joint"));
    assertEquals("0 joints", DisplayFormat.pluralize(0, "joint"));
    assertEquals("", DisplayFormat.andList(List.of()));
    assertEquals("a", DisplayFormat.andList(List.of("a")));
    assertEquals("a and b", DisplayFormat.andList(List.of("a", "b")));
    assertEquals("a, b or c", DisplayFormat.orList(List.of("a", "b", "c")));
  }
}
