package dev.armature.formats.mesh;

import dev.armature.base.TextNormalizer;
import dev.armature.base.UserFiles;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshReader;
import dev.armature.model.mesh.TriangleMesh;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads PLY files, ASCII or binary, with the colours of their faces or vertices. */
public final class PlyReader implements MeshReader {
  private static final int MAX_HEADER_LENGTH = 65_536;
  private static final List<String> CHANNELS = List.of("red", "green", "blue");
  private static final Pattern BINARY = Pattern.compile("format\\h+binary_(little|big)_endian");
  private static final Pattern HEADER_END =
      Pattern.compile("(?m)^\\h*+end_header\\h*+(\r\n|\n|\r)");
  private static final String TYPE = "(u?(?:char|short|int(?:8|16|32)?)|float(?:32|64)?|double)";
  private static final Pattern ELEMENT = Pattern.compile("element (\\S+) (\\d{1,9})");
  private static final Pattern PROPERTY =
      Pattern.compile("property (?:list " + TYPE + " )?" + TYPE + " (\\S+)");

  /** The type of its length is empty unless it is a list. */
  private record PlyProperty(String name, String type, String lengthType) {}

  private record PlyElement(String name, int count, List<PlyProperty> properties) {}

  @Override
  public TriangleMesh read(Path file) {
    var mesh = new MeshBuilder(file, "PLY");
    byte[] bytes = UserFiles.readBytes(file, MAX_MEGABYTES);
    String text =
        new String(
            bytes, 0, Math.min(bytes.length, MAX_HEADER_LENGTH), StandardCharsets.ISO_8859_1);
    Matcher format = BINARY.matcher(text);
    boolean binary = format.find();
    text = binary ? text : UserFiles.readText(file, MAX_MEGABYTES).content();
    Matcher end = HEADER_END.matcher(text).region(0, Math.min(text.length(), MAX_HEADER_LENGTH));
    if (!text.stripLeading().regionMatches(true, 0, "ply", 0, 3) || !end.find()) {
      throw mesh.damaged("It does not start with a header from 'ply' to 'end_header'.");
    }
    List<String> header = text.substring(0, end.start()).lines().toList();
    List<PlyElement> elements = elements(header, mesh);
    mesh.atLine(1);
    ToDoubleFunction<String> values;
    if (binary) {
      ByteBuffer data = ByteBuffer.wrap(bytes).position(end.end());
      data.order(format.group(1).equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      values = type -> value(data, type);
    } else {
      var scanner = new NumberScanner(text.substring(end.end()), header.size() + 2, mesh);
      values = type -> scanner.next();
    }
    var vertices = new VertexList(mesh);
    for (PlyElement element : elements) {
      for (int i = 0; i < element.count && !element.properties.isEmpty(); i++) {
        try {
          readRecord(element, values, vertices, mesh);
        } catch (BufferUnderflowException e) {
          throw mesh.damaged(
              "It announces %s of %s but ends after %s."
                  .formatted(element.count, TextNormalizer.quote(element.name), i));
        }
      }
    }
    return mesh.build();
  }

  private static List<PlyElement> elements(List<String> header, MeshBuilder mesh) {
    List<PlyElement> elements = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      String line = TextNormalizer.normalize(header.get(i)).strip().replaceAll("\\s+", " ");
      Matcher element = ELEMENT.matcher(line);
      Matcher property = PROPERTY.matcher(line);
      if (element.matches()) {
        elements.add(
            new PlyElement(
                element.group(1), Integer.parseInt(element.group(2)), new ArrayList<>()));
      } else if (property.matches() && !elements.isEmpty()) {
        String length = property.group(1) == null ? "" : property.group(1);
        elements
            .get(elements.size() - 1)
            .properties
            .add(new PlyProperty(property.group(3), property.group(2), length));
      } else if (line.startsWith("element") || line.startsWith("property")) {
        mesh.atLine(i + 1);
        throw mesh.damaged(
            "Its header has " + TextNormalizer.quote(line) + ", which is not valid.");
      }
    }
    return elements;
  }

  private static void readRecord(
      PlyElement element, ToDoubleFunction<String> values, VertexList vertices, MeshBuilder mesh) {
    Map<String, Double> scalars = new HashMap<>();
    double[] indices = {};
    for (PlyProperty property : element.properties) {
      if (property.lengthType.isEmpty()) {
        boolean isByte =
            CHANNELS.contains(property.name)
                && !property.type.startsWith("float")
                && !property.type.equals("double");
        scalars.put(property.name, values.applyAsDouble(property.type) / (isByte ? 255 : 1));
        continue;
      }
      int length = (int) values.applyAsDouble(property.lengthType);
      mesh.limit(length, MeshBuilder.MAX_CORNERS, "corners in a polygon");
      if (length < 0) {
        throw mesh.damaged("It has a list of " + length + " numbers.");
      }
      double[] list = new double[length];
      Arrays.setAll(list, i -> values.applyAsDouble(property.type));
      indices = property.name.startsWith("vertex_ind") ? list : indices;
    }
    int colour =
        scalars.keySet().containsAll(CHANNELS)
            ? MeshBuilder.colour(scalars.get("red"), scalars.get("green"), scalars.get("blue"))
            : TriangleMesh.NO_COLOUR;
    if (element.name.equals("vertex")) {
      if (!scalars.keySet().containsAll(List.of("x", "y", "z"))) {
        throw mesh.damaged("Its vertices do not have x, y and z.");
      }
      vertices.add(new Vector3(scalars.get("x"), scalars.get("y"), scalars.get("z")), colour);
    } else if (element.name.equals("face")) {
      vertices.addFace(indices, colour);
    }
  }

  private static double value(ByteBuffer data, String type) {
    return switch (type) {
      case "char", "int8" -> data.get();
      case "uchar", "uint8" -> Byte.toUnsignedInt(data.get());
      case "short", "int16" -> data.getShort();
      case "ushort", "uint16" -> Short.toUnsignedInt(data.getShort());
      case "int", "int32" -> data.getInt();
      case "uint", "uint32" -> Integer.toUnsignedLong(data.getInt());
      case "float", "float32" -> data.getFloat();
      default -> data.getDouble();
    };
  }
}
