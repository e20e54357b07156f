package packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * Writes the third-party notices for the jars that are shipped: each one's origin and licences by
 * its Maven pom, and the legal texts that it holds. It fails on a jar whose licence it cannot tell.
 *
 * <p>Usage: {@code java Notices.java TARGET-FILE MAVEN-REPOSITORY SOURCES OUTPUT JAR-OR-FOLDER...}
 */
public final class Notices {
  private static final Pattern LEGAL =
      Pattern.compile(
          "(?i)(about\\.html|about_files/.*\\.(txt|html)|([^/]*/)?[^/]*(licen[cs]e|notice)[^/.]*"
              + "(\\.txt|\\.md)?)");

  /** The licence of a data file that one of our own bundles carries. */
  private static final Pattern HEAD = Pattern.compile("(?s)<!--(.*?License Agreement.*?)-->");

  private record Artifact(String group, String name, String version) {
    static Artifact in(String xml) {
      return new Artifact(tag(xml, "groupId"), tag(xml, "artifactId"), tag(xml, "version"));
    }

    Path file(Path repository, String ending) {
      return repository.resolve(
          String.join("/", group.replace('.', '/'), name, version, name + "-" + version + ending));
    }

    @Override
    public String toString() {
      return group + ":" + name + ":" + version;
    }
  }

  private final Path repository;
  private final Path sources;
  private final Map<String, Artifact> origins = new HashMap<>();
  private final Map<String, String> entries = new TreeMap<>();
  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private Notices(Path target, Path repository, Path sources) throws IOException {
    this.sources = sources;
    this.repository = repository;
    for (String dependency : tags(Files.readString(target), "dependency")) {
      Artifact artifact = Artifact.in(dependency);
      Path jar = artifact.file(repository, ".jar");
      if (Files.exists(jar)) {
        origins.put(identity(jar), artifact);
      }
    }
  }

  public static void main(String[] arguments) throws IOException {
    var notices = new Notices(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]));
    for (String file : List.of(arguments).subList(4, arguments.length)) {
      notices.add(Path.of(file));
    }
    Files.writeString(Path.of(arguments[3]), notices.text());
  }

  /**
   * What a shipped bundle has in common with the jar that it was made from. A wrapped one has a new
   * manifest, so it is known by its classes.
   */
  private static String identity(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      try (var in = Files.newInputStream(file.resolve(JarFile.MANIFEST_NAME))) {
        return name(new Manifest(in).getMainAttributes());
      }
    }
    try (var jar = new JarFile(file.toFile(), false)) {
      Manifest manifest = jar.getManifest();
      String name = manifest == null ? "" : name(manifest.getMainAttributes());
      return name.startsWith("org.eclipse.")
          ? name
          : "classes "
              + jar.stream()
                  .filter(entry -> entry.getName().endsWith(".class"))
                  .mapToLong(ZipEntry::getCrc)
                  .sum();
    }
  }

  private static String name(Attributes headers) {
    return String.valueOf(headers.getValue("Bundle-SymbolicName")).split(";")[0]
        + headers.getValue("Bundle-Version");
  }

  private void add(Path file) throws IOException {
    String name = file.getFileName().toString();
    boolean ours = name.startsWith("dev.armature.");
    List<Integer> held;
    if (Files.isDirectory(file)) {
      held = legalTexts(file, ours);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(file)) {
        held = legalTexts(jar.getPath("/"), ours);
      }
    }
    var entry = new StringBuilder(name + "\n");
    if (!ours) {
      Artifact origin = origins.get(identity(file));
      List<String> licences = origin == null ? List.of() : licences(origin);
      if (origin != null && held.isEmpty()) {
        held = sourceHeader(origin);
      }
      if (origin == null || licences.isEmpty() && held.isEmpty()) {
        throw new IOException("cannot tell the origin and the licence of " + file);
      }
      entry.append("  From:    " + origin + "\n");
      licences.forEach(licence -> entry.append("  Licence: " + licence + "\n"));
    }
    if (!held.isEmpty()) {
      entry.append("  Texts:   " + held + "\n");
    }
    if (!ours || !held.isEmpty()) {
      entries.put(name, entry.toString());
    }
  }

  /**
   * For a jar that holds no text: the first licence at the head of its sources, if those are here.
   */
  private List<Integer> sourceHeader(Artifact artifact) throws IOException {
    Path file =
        sources
            .resolve(artifact.name())
            .resolve(artifact.file(sources, "-sources.jar").getFileName());
    if (Files.exists(file)) {
      try (var jar = new JarFile(file.toFile(), false)) {
        for (ZipEntry entry : jar.stream().filter(e -> e.getName().endsWith(".java")).toList()) {
          String head =
              new String(jar.getInputStream(entry).readAllBytes(), UTF_8).split("\\*/")[0];
          if (head.startsWith("/*") && head.matches("(?is).*licen[cs]e.*")) {
            return List.of(number(head.substring(2).replaceAll("(?m)^ ?\\* ?", "")));
          }
        }
      }
    }
    return List.of();
  }

  private int number(String text) {
    return texts.computeIfAbsent(tidy(text), fresh -> texts.size() + 1);
  }

  /** Those of the pom, or of the nearest parent that has any. */
  private List<String> licences(Artifact artifact) throws IOException {
    Path file = artifact.file(repository, ".pom");
    String pom = new String(Files.readAllBytes(file), UTF_8).replaceAll("(?s)<!--.*?-->", "");
    List<String> own =
        tags(tag(pom, "licenses"), "license").stream()
            .map(licence -> (tag(licence, "name") + " " + tag(licence, "url")).strip())
            .toList();
    String parent = tag(pom, "parent");
    return own.isEmpty() && !parent.isEmpty() ? licences(Artifact.in(parent)) : own;
  }

  /** The numbers of a bundle's texts. One that several bundles hold is printed once. */
  private List<Integer> legalTexts(Path root, boolean ours) throws IOException {
    List<Integer> numbers = new ArrayList<>();
    try (Stream<Path> all = Files.walk(root, ours ? Integer.MAX_VALUE : 2)) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        String name = root.relativize(file).toString();
        if (ours ? name.endsWith(".xml") : LEGAL.matcher(name).matches()) {
          String text = new String(Files.readAllBytes(file), UTF_8);
          Matcher head = HEAD.matcher(text);
          if (!ours || head.find()) {
            String plain = ours ? head.group(1) : name.endsWith(".html") ? plain(text) : text;
            numbers.add(number(plain));
          }
        }
      }
    }
    return numbers.stream().distinct().toList();
  }

  private static String plain(String html) {
    return html.replaceAll("(?is)<head>.*?</head>|<[^>]*>", "")
        .replace("&quot;", "\"")
        .replace("&nbsp;", " ")
        .replace("&amp;", "&")
        .replaceAll("(?m)^[ \\t]+", "");
  }

  private static String tidy(String text) {
    return text.replaceAll("(?m)[ \\t\\r]+$|\\r", "").replaceAll("\\n{3,}", "\n\n").strip();
  }

  private String text() {
    var text =
        new StringBuilder(
            """
            Third-party notices

            Armature is under the Apache License, Version 2.0, which is in LICENSE. It comes with
            the software below. Their classes are unchanged, though some have a new manifest, and
            sdk/armature-sdk.jar holds copies of Equinox's. Maven Central has each, and its
            sources, at the coordinates given. The numbered texts follow the list.

            """);
    entries.values().forEach(entry -> text.append(entry).append('\n'));
    texts.forEach(
        (legal, number) -> text.append("======== Text " + number + "\n\n" + legal + "\n\n"));
    return text.toString();
  }

  private static List<String> tags(String xml, String name) {
    return Pattern.compile("(?s)<" + name + ">(.*?)</" + name + ">")
        .matcher(xml)
        .results()
        .map(found -> found.group(1).strip())
        .toList();
  }

  private static String tag(String xml, String name) {
    return tags(xml, name).stream().findFirst().orElse("");
  }
}
