package dev.armature.formats;

import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a robot description names, without ROS and without the network. */
public final class ResourceResolver {
  private static final Pattern PACKAGE =
      Pattern.compile("(?:file://)?(?:package|model)://([^/]+)/+(.*)");
  private static final Pattern INSTALLED = Pattern.compile(".*/share/([^/]+)/(.*)");
  private static final Pattern PACKAGE_NAME = Pattern.compile("<name>\\s*+([^<\\s]++)");

  /** How far above the description a package's content is looked for under any folder name. */
  private static final int NEARBY_FOLDERS = 3;

  private final List<Path> ancestors = new ArrayList<>();
  private final Map<String, List<Path>> packages = new HashMap<>();
  private final Map<Path, Map<String, String>> listings = new HashMap<>();

  /** Looks for packages around this file. */
  public ResourceResolver(Path description) {
    for (Path p = folderOf(description); p != null; p = p.getParent()) {
      ancestors.add(p);
    }
  }

  public static Path folderOf(Path file) {
    return file.toAbsolutePath().normalize().getParent();
  }

  /**
   * A mesh's address as another file should give it: relative to that file, with forward slashes.
   * One that was never found is left as it is.
   */
  public static String relative(String address, Path file) {
    try {
      Path path = Path.of(address);
      Path folder = folderOf(file);
      return folder.getRoot().equals(path.getRoot())
          ? folder.relativize(path).toString().replace(File.separatorChar, '/')
          : address;
    } catch (InvalidPathException e) {
      return address;
    }
  }

  /**
   * The absolute path of the file at a path, a {@code file://} or a {@code package://} address.
   *
   * @param from the file that gives the address
   */
  public Optional<Path> find(String address, Path from) {
    String written = address.strip().replace('\\', '/');
    return Stream.of(written, unescaped(written))
        .distinct()
        .flatMap(text -> candidates(text, from).stream())
        .flatMap(path -> existing(path).stream())
        .findFirst();
  }

  private List<Path> candidates(String address, Path from) {
    try {
      Matcher inPackage = PACKAGE.matcher(address);
      if (inPackage.matches()) {
        Stream<Path> nearby =
            ancestors.stream()
                .limit(NEARBY_FOLDERS)
                .map(folder -> folder.resolve(inPackage.group(2)));
        return Stream.concat(inPackage(inPackage).stream(), nearby).toList();
      }
      String path = address.replaceFirst("^file://(localhost(?=/))?(/(?=[A-Za-z]:))?", "");
      if (path.contains("://") || path.startsWith("//")) {
        return List.of(); // on another host
      }
      List<Path> paths = new ArrayList<>(List.of(folderOf(from).resolve(path)));
      Matcher installed = INSTALLED.matcher(path);
      if (installed.matches()) {
        paths.addAll(inPackage(installed)); // a path from the machine that expanded the xacro
      }
      return paths;
    } catch (InvalidPathException e) {
      return List.of();
    }
  }

  private List<Path> inPackage(Matcher address) {
    return packages.computeIfAbsent(address.group(1), this::packageFolders).stream()
        .map(folder -> folder.resolve(address.group(2)))
        .toList();
  }

  private List<Path> packageFolders(String name) {
    List<Path> roots = new ArrayList<>(ancestors);
    for (String variable : List.of("ROS_PACKAGE_PATH", "AMENT_PREFIX_PATH")) {
      Arrays.stream(System.getenv().getOrDefault(variable, "").split(File.pathSeparator))
          .filter(entry -> !entry.isBlank())
          .forEach(entry -> roots.add(Path.of(entry).toAbsolutePath()));
    }
    List<Path> folders = new ArrayList<>();
    for (Path root : roots) {
      if (declares(root, name)) {
        folders.add(root);
      }
      Stream.of("", "src", "share").forEach(in -> folders.add(root.resolve(in).resolve(name)));
    }
    return folders.stream().filter(Files::isDirectory).toList();
  }

  private static boolean declares(Path folder, String name) {
    Path manifest = folder.resolve("package.xml");
    if (!Files.isRegularFile(manifest)) {
      return false;
    }
    try {
      Matcher declared = PACKAGE_NAME.matcher(UserFiles.readText(manifest, 1).content());
      return declared.find() && declared.group(1).equals(name);
    } catch (InputException e) {
      return false; // the user did not name this file, so its errors are not reported
    }
  }

  /** Descriptions made on Windows often have a file's name in another letter case. */
  private Optional<Path> existing(Path candidate) {
    Path path = candidate.normalize();
    if (Files.isRegularFile(path)) {
      return Optional.of(path);
    }
    return Optional.ofNullable(path.getParent())
        .map(
            folder ->
                listings
                    .computeIfAbsent(folder, ResourceResolver::list)
                    .get(path.toFile().getName()))
        .map(path::resolveSibling)
        .filter(Files::isRegularFile);
  }

  /** A folder's names, to be looked up in any letter case. */
  private static Map<String, String> list(Path folder) {
    Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.ofNullable(folder.toFile().list())
        .flatMap(Arrays::stream)
        .sorted()
        .forEach(name -> names.putIfAbsent(name, name));
    return names;
  }

  private static String unescaped(String address) {
    try {
      return URLDecoder.decode(address.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      return address;
    }
  }
}
