package dev.armature.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.RobotModel;
import dev.armature.model.robot.Socket;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFilesTest {
  /** A file of format version 1, which every later release must load. */
  private static final String VERSION_1 =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <robot:RobotModel xmlns:xmi="http://www.omg.org/XMI" xmlns:robot="https://armature.dev/robot/1">
        <arms name="A">
          <joints name="lift" type="prismatic"><range upper="0.4"/></joints>
        </arms>
        <devices name="D" arm="//@arms.0" driver="simulator"/>
      </robot:RobotModel>
      """;

  @TempDir Path folder;

  private RobotModel load(String text) throws IOException {
    return ModelFiles.load(Files.writeString(folder.resolve("m.xmi"), text));
  }

  private Diagnostic refusal(String text) {
    return assertThrows(InputException.class, () -> load(text)).diagnostic();
  }

  private static Mesh mesh(RobotModel model) {
    return (Mesh) model.getArms().get(0).getBase().getShapes().get(0);
  }

  @Test
  void aModelComesBackTheSameInAnyEncoding() throws IOException {
    Path file = folder.resolve("a #1.xmi");
    ModelFiles.save(Samples.model(), file);
    assertTrue(EcoreUtil.equals(Samples.model(), ModelFiles.load(file)));
    Files.writeString(file, Files.readString(file), StandardCharsets.UTF_16);
    assertTrue(EcoreUtil.equals(Samples.model(), ModelFiles.load(file)));
  }

  @Test
  void meshesMoveWithTheFolder() throws IOException {
    RobotModel model = Samples.model();
    Path before = Files.createDirectory(folder.resolve("before"));
    mesh(model).setFile(before.resolve("meshes/a.stl").toString());
    ModelFiles.save(model, before.resolve("m.xmi"));
    assertEquals(before.resolve("meshes/a.stl").toString(), mesh(model).getFile());
    Path after = Files.move(before, folder.resolve("after"));
    assertEquals(
        after.resolve("meshes/a.stl"),
        Path.of(mesh(ModelFiles.load(after.resolve("m.xmi"))).getFile()));
  }

  @Test
  void textThatXmlCannotHoldIsRefusedAndTheOldFileKept() throws IOException {
    RobotModel model = load(VERSION_1);
    model.getArms().get(0).setName("a\u0001");
    Path file = folder.resolve("m.xmi");
    assertEquals(
        "unwritable-file",
        assertThrows(InputException.class, () -> ModelFiles.save(model, file))
            .diagnostic()
            .code()
            .id());
    assertEquals(VERSION_1, Files.readString(file));
  }

  @Test
  void aFileFromBeforeSocketsOpensWholeAndCanTakeOne() throws IOException {
    Path stored =
        Path.of(
            System.getProperty("armature.root"),
            "bundles/dev.armature.model.tests/stored/without-sockets.xmi");
    RobotModel model = ModelFiles.load(stored);
    Path file = folder.resolve("m.xmi");
    ModelFiles.save(model, file);
    assertEquals(Files.readAllLines(stored), Files.readAllLines(file));

    model.getCells().get(0).getFrames().add(RobotFactory.eINSTANCE.createSocket());
    model.getCells().get(0).getFrames().get(1).setName("dock");
    ModelFiles.save(model, file);
    assertTrue(ModelFiles.load(file).getCells().get(0).getFrames().get(1) instanceof Socket);
  }

  @Test
  void loadsVersionOne() throws IOException {
    RobotModel model = load(VERSION_1);
    assertEquals(0.4, model.getDevices().get(0).getArm().getJoints().get(0).getRange().getUpper());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "robot/1 | robot/2 | bad-model-file | 2 | format version 2",
        "https://armature.dev/robot/1 | urn:other | bad-model-file | 2 | namespace must be",
        "</arms> | </arm> | bad-model-file | 5 | must be terminated",
        "upper= | uper= | bad-model-file | 4 | uper",
        "0.4 | far | bad-model-file | 4 | far",
        "prismatic | ball | bad-model-file | 4 | ball",
        "@arms.0 | @arms.7 | bad-model-file | 6 | @arms.7",
        "//@arms.0 | other.xmi#//@arms.0 | bad-model-file | 1 | another file",
        "<robot:RobotModel | <!DOCTYPE a><robot:RobotModel | bad-model-file | 2 | DOCTYPE",
        "0.4 | -0.4 | bad-range | 1 | lift"
      })
  void refusesBadFilesInEnglish(String good, String bad, String code, int line, String words) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Diagnostic error = refusal(VERSION_1.replace(good, bad));
      assertEquals(code + line, error.code().id() + error.location().line(), error.message());
      assertTrue(
          error.message().contains(words) && !error.message().contains("file:"), error.message());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void blankLinesAtTheTopCount() {
    assertEquals(6, refusal("\n\r\n" + VERSION_1.replace("0.4", "far")).location().line());
  }

  @Test
  void refusesOtherDocuments() {
    assertEquals("bad-model-file", refusal("").code().id());
    assertEquals("bad-model-file", refusal("<robot name='urdf'/>").code().id());
    assertTrue(
        refusal("<r:Arm xmlns:r='https://armature.dev/robot/1'/>").message().contains("root"));
  }

  @Test
  void loadsNoSchemaThatAFileNames() throws IOException {
    Path schema =
        Files.writeString(
            folder.resolve("own.ecore"),
            """
            <e:EPackage xmlns:e="http://www.eclipse.org/emf/2002/Ecore" name="own" nsURI="urn:own"
                xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
              <eClassifiers xsi:type="e:EClass" name="Thing"/>
            </e:EPackage>\
            """);
    String text =
        "<o:Thing xmlns:o='urn:own' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'"
            + " xsi:schemaLocation='urn:own %s'/>";
    String message = refusal(text.formatted(schema.toUri())).message();
    assertTrue(message.contains("namespace must be"), message);
  }

  /** An error kept for each unknown element would fill the memory long before the end. */
  @Test
  void stopsAtTheFirstError() {
    Diagnostic error = refusal("<r:RobotModel xmlns:r='https://armature.dev/robot/1'>\n<a/>\n<<");
    assertEquals(2, error.location().line(), error.message());
  }
}
