package dev.armature.compatibility;

import static dev.armature.compatibility.ResultComparison.list;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.armature.model.robot.RobotPackage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;

/** The release's XMI files open whole, and mean what they meant. */
class StoredModelsTest {
  static List<Path> models() throws IOException {
    return FrozenRelease.files(Path.of("models"), ".xmi");
  }

  @ParameterizedTest
  @MethodSource("models")
  void losesNothingWhenOpenedAndSaved(Path model) throws IOException {
    // Beside the original, since the paths of meshes are relative.
    Path copy = model.resolveSibling(model.getFileName() + ".saved");
    var output = CommandOutput.ofArmature("export", "" + model, "--format=xmi", "-o", "" + copy);
    assertEquals(0, output.exit(), output::toString);
    List<String> lost = contents("", XmlElements.read(model));
    lost.removeAll(contents("", XmlElements.read(copy)));
    assertEquals(List.of(), lost);
  }

  /** A file leaves out what has its default value, so the defaults are frozen too. */
  @TestFactory
  Stream<DynamicTest> keepsItsClassesAndDefaults() throws IOException {
    return ResultFile.tests("metamodel.txt", frozen -> metamodel());
  }

  @Test
  void theModelsUseEveryFrozenClassAndFeature() throws IOException {
    Set<String> used = new TreeSet<>();
    RobotPackage.eINSTANCE.eClass(); // registers the namespace
    for (Path model : models()) {
      var resource = new XMIResourceImpl(URI.createFileURI(model.toAbsolutePath().toString()));
      resource.load(Map.of());
      resource.getAllContents().forEachRemaining(object -> addUses(object, used));
    }
    Set<String> frozen = new TreeSet<>();
    Path file = ResultFile.FOLDER.resolve("metamodel.txt");
    (FrozenRelease.RECORDING ? metamodel() : FrozenCase.read(file).get(0).results())
        .forEach(
            (key, members) -> {
              for (String member : members.split(", ")) {
                frozen.add(key.split(" ")[1] + "." + member.split(" ")[0]);
              }
            });
    assertFalse(frozen.isEmpty());
    frozen.removeAll(used);
    assertEquals(Set.of(), frozen);
  }

  private static void addUses(EObject object, Set<String> used) {
    Stream.concat(Stream.of(object.eClass()), object.eClass().getEAllSuperTypes().stream())
        .forEach(type -> used.add(type.getName() + ".extends"));
    for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
      if (object.eIsSet(feature)) {
        used.add(feature.getEContainingClass().getName() + "." + feature.getName());
      }
      if (feature.getEType() instanceof EEnum type) {
        used.add(type.getName() + "." + object.eGet(feature));
      }
    }
  }

  private static Map<String, String> metamodel() {
    Map<String, String> results = new LinkedHashMap<>();
    for (EClassifier type : RobotPackage.eINSTANCE.getEClassifiers()) {
      results.put("features " + type.getName(), list(members(type)));
    }
    return results;
  }

  private static List<String> members(EClassifier classifier) {
    List<String> members = new ArrayList<>();
    if (classifier instanceof EEnum type) {
      type.getELiterals().forEach(literal -> members.add(literal.getLiteral()));
    } else if (classifier instanceof EClass type) {
      type.getESuperTypes().forEach(parent -> members.add("extends " + parent.getName()));
      for (EStructuralFeature feature : type.getEStructuralFeatures()) {
        members.add(
            (feature.getName() + " " + feature.getEType().getName())
                + (feature.isMany() ? "[]" : "")
                + (feature.getDefaultValue() == null ? "" : "=" + feature.getDefaultValue()));
      }
    }
    return members;
  }

  /** A line for each element and each attribute, with its path. The format's version may rise. */
  private static List<String> contents(String path, Element element) {
    List<String> lines = new ArrayList<>(List.of(path));
    Map<String, String> attributes = XmlElements.attributes(element);
    attributes.remove("xmlns:robot");
    attributes.forEach((name, value) -> lines.add(path + " " + name + "=" + value));
    Map<String, Integer> counts = new HashMap<>();
    for (Element child : XmlElements.children(element, "*")) {
      int number = counts.merge(child.getTagName(), 1, Integer::sum);
      lines.addAll(contents(path + "/" + child.getTagName() + "[" + number + "]", child));
    }
    return lines;
  }
}
