package dev.armature.compatibility;

import static dev.armature.compatibility.ResultComparison.list;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiConstructor;
import japicmp.model.JApiField;
import japicmp.model.JApiHasChangeStatus;
import japicmp.model.JApiMethod;
import japicmp.output.OutputFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javassist.CtField;
import javassist.CtMember;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRevision;

/** The promised packages have lost and changed nothing, and are where plug-ins look for them. */
class PromisedPackagesTest {
  private static final String MODEL = "dev.armature.model.robot.";

  @Test
  void noMemberIsLostOrChanged() throws IOException {
    var options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    List<Path> all = new ArrayList<>(FrozenApi.productJars(false));
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    all.add(FrozenApi.jar());
    options.setOldClassPath(all.stream().map(Path::toString).toList());
    all.remove(FrozenApi.jar());
    all.addAll(FrozenApi.productJars(true));
    options.setNewClassPath(all.stream().map(Path::toString).toList());
    for (String name : FrozenApi.packages()) {
      options.getFilters().getIncludes().add(new JavadocLikePackageFilter(name, true));
    }
    List<JApiClass> types =
        new JarArchiveComparator(options)
            .compare(archives(List.of(FrozenApi.jar())), archives(FrozenApi.productJars(true)));
    Options visible = Options.newDefault();
    visible.setAccessModifier(AccessModifier.PROTECTED);
    new OutputFilter(visible).filter(types);
    assertTrue(
        types.size() >= FrozenRelease.files(FrozenApi.SIGNATURES, ".java").size(),
        "Some of the frozen types were not compared");
    List<String> breaks = new ArrayList<>();
    types.forEach(type -> addBreaks(type, breaks));
    assertEquals("", String.join("\n", breaks));
  }

  @TestFactory
  Stream<DynamicTest> eachIsExportedAsItWas() throws IOException {
    return ResultFile.tests("packages.txt", frozen -> export(frozen.subject()));
  }

  private static void addBreaks(JApiClass type, List<String> breaks) {
    String name = type.getFullyQualifiedName();
    boolean isModel = name.startsWith(MODEL);
    addBreaks(name, type, isModel, breaks);
    addBreaks(name + ", its superclass", type.getSuperclass(), isModel, breaks);
    type.getInterfaces()
        .forEach(i -> addBreaks(name + " as " + i.getFullyQualifiedName(), i, isModel, breaks));
    for (JApiConstructor each : type.getConstructors()) {
      String place = name + ", a constructor";
      addBreaks(place, each, isModel, breaks);
      compareGenerics(place, each.getOldConstructor(), each.getNewConstructor(), breaks);
    }
    for (JApiMethod each : type.getMethods()) {
      String place = name + "." + each.getName() + "()";
      addBreaks(place, each, isModel, breaks);
      compareGenerics(place, each.getOldMethod(), each.getNewMethod(), breaks);
    }
    for (JApiField field : type.getFields()) {
      addBreaks(name + "." + field.getName(), field, isModel, breaks);
      compareGenerics(
          name + "." + field.getName(),
          field.getOldFieldOptional(),
          field.getNewFieldOptional(),
          breaks);
      // A plug-in's classes hold copies of the constants, which japicmp does not compare.
      Optional<Object> old = field.getOldFieldOptional().map(CtField::getConstantValue);
      Optional<Object> now = field.getNewFieldOptional().map(CtField::getConstantValue);
      if (old.isPresent() && !old.equals(now) && !(isModel && field.getName().endsWith("_COUNT"))) {
        breaks.add(name + "." + field.getName() + ": was the constant " + old.get());
      }
    }
  }

  private static <T extends JApiCompatibility & JApiHasChangeStatus> void addBreaks(
      String place, T part, boolean isModel, List<String> breaks) {
    for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
      // Only EMF's generated classes implement the model's interfaces.
      boolean gainsFeature =
          isModel && change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE;
      if (!gainsFeature && !(change.isBinaryCompatible() && change.isSourceCompatible())) {
        breaks.add(place + ": " + change.getType());
      }
    }
    if (FrozenRelease.RECORDING && part.getChangeStatus() != JApiChangeStatus.UNCHANGED) {
      breaks.add(place + ": the recorded signature is not the product's");
    }
  }

  /** japicmp lets some changes of type arguments pass, as in a returned list. */
  private static void compareGenerics(
      String place,
      Optional<? extends CtMember> old,
      Optional<? extends CtMember> now,
      List<String> breaks) {
    Optional<String> signature = old.map(CtMember::getGenericSignature);
    if (signature.isPresent()
        && now.isPresent()
        && !signature.equals(now.map(CtMember::getGenericSignature))) {
      breaks.add(place + ": had the type " + signature.get());
    }
  }

  private static List<JApiCmpArchive> archives(List<Path> jars) {
    return jars.stream().map(jar -> new JApiCmpArchive(jar.toFile(), "")).toList();
  }

  private static Map<String, String> export(String name) {
    Map<String, String> results = new LinkedHashMap<>();
    for (Bundle bundle : Platform.getBundle("org.eclipse.osgi").getBundleContext().getBundles()) {
      BundleRevision revision = bundle.adapt(BundleRevision.class);
      for (BundleCapability export :
          revision.getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)) {
        if (name.equals(export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE))) {
          results.put("bundle", bundle.getSymbolicName());
          results.put("version of the bundle", text(bundle.getVersion()));
          results.put(
              "version of the package", text((Version) export.getAttributes().get("version")));
          results.put(
              "restrictions",
              list(
                  export.getDirectives().keySet().stream()
                      .filter(key -> !key.equals("uses"))
                      .toList()));
          List<String> reexports =
              revision.getDeclaredRequirements(BundleRevision.BUNDLE_NAMESPACE).stream()
                  .filter(each -> "reexport".equals(each.getDirectives().get("visibility")))
                  .map(
                      each ->
                          each.getDirectives()
                              .get("filter")
                              .replaceFirst(".*?bundle=([^)]*).*", "$1"))
                  .toList();
          if (!reexports.isEmpty()) {
            results.put("has reexports", list(reexports));
          }
        }
      }
    }
    return results;
  }

  private static String text(Version version) {
    return version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
  }
}
