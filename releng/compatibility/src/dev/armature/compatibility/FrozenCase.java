package dev.armature.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One section of a file of results.
 *
 * @param comments the lines with {@code #} above it
 * @param subject what stands in its {@code [brackets]}, such as a command
 * @param input its lines with {@code |}, which are the text of the file that the command reads
 * @param results its {@code key: value} lines
 */
record FrozenCase(
    List<String> comments, String subject, List<String> input, Map<String, String> results) {
  static List<FrozenCase> read(Path file) throws IOException {
    List<FrozenCase> cases = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      if (line.startsWith("#")) {
        comments.add(line);
      } else if (line.startsWith("[") && line.endsWith("]")) {
        String subject = line.substring(1, line.length() - 1);
        cases.add(new FrozenCase(comments, subject, new ArrayList<>(), new LinkedHashMap<>()));
        comments = new ArrayList<>();
      } else if (!line.isBlank() && (cases.isEmpty() || !cases.get(cases.size() - 1).add(line))) {
        throw new IOException(file + ": this line is malformed or repeats a key: " + line);
      }
    }
    return cases;
  }

  static void write(Path file, List<FrozenCase> cases) throws IOException {
    Files.writeString(file, cases.stream().map(FrozenCase::text).collect(Collectors.joining("\n")));
  }

  FrozenCase withResults(Map<String, String> others) {
    return new FrozenCase(comments, subject, input, others);
  }

  String[] words() {
    return subject.split(" ");
  }

  private boolean add(String line) {
    if (line.startsWith("| ")) {
      return input.add(line.substring(2));
    }
    String[] pair = line.split(": ", 2);
    return pair.length == 2 && results.put(pair[0], pair[1].strip()) == null;
  }

  private String text() {
    List<String> lines = new ArrayList<>(comments);
    lines.add("[" + subject + "]");
    input.forEach(line -> lines.add("| " + line));
    results.forEach((key, value) -> lines.add(key + ": " + value));
    return String.join("\n", lines) + "\n";
  }
}
