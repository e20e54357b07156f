package dev.armature.formats.xml;

import static dev.armature.formats.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.base.Location;
import dev.armature.formats.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlReaderTest {
  @TempDir Path folder;

  private XmlElement read(String text) {
    return XmlReader.read(Fixtures.write(folder.resolve("a.xml"), text));
  }

  @Test
  void knowsWhereElementsAndAttributesStart() {
    XmlElement b =
        read("<a>\r\n<!-- <b/> -->\r\n  <b\r\n x='>'\r\n   y=\"2\"/><b/></a>").children().get(0);
    assertEquals(new Location(folder.resolve("a.xml"), 3, 3, 2), b.location());
    assertEquals(new Location(folder.resolve("a.xml"), 5, 4, 5), b.required("y").location());
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 蓝铃", "UTF-16, 蓝铃", "UTF-16LE, 蓝铃", "GBK, 机械臂", "windows-1252, Größe"})
  void theBytesComeBeforeTheDeclaration(String charset, String name) throws IOException {
    String text =
        "\n<!-- made by hand -->\n<?xml version='1.0' encoding='UTF-8'?><a n='" + name + "'/>";
    Path file = Files.write(folder.resolve("a.xml"), text.getBytes(charset));
    assertEquals(name, XmlReader.read(file).required("n").value());
  }

  @Test
  void readsNothingThatTheFilePointsTo() {
    String dtd =
        Fixtures.write(folder.resolve("own.dtd"), "this would not parse").toUri().toString();
    assertEquals("a", read("<!DOCTYPE a SYSTEM '" + dtd + "'><a/>").name());
    assertRefused(
        "xml-entity",
        2,
        "'e'",
        () -> read("<!DOCTYPE a [\n<!ENTITY e SYSTEM '" + dtd + "'>]><a>&e;</a>"));
    assertRefused("xml-entity", 1, "'e'", () -> read("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>"));
  }

  @Test
  void syntaxErrorsAreInEnglishEverywhere() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertRefused("bad-xml", 3, "must be terminated", () -> read("<a>\n<b>\n</a>"));
      assertRefused("bad-xml", 1, "end of file", () -> read(""));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void refusesWhatIsTooDeepOrTooLarge() {
    assertRefused("too-complex", 1, "100 levels", () -> read("<a>".repeat(10_000)));
    assertRefused("too-complex", 1, "500000", () -> read("<a>" + "<b/>".repeat(500_000)));
  }
}
