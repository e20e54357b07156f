package dev.armature.formats.mesh;

import de.javagl.obj.BasicWritableObj;
import de.javagl.obj.FloatTuple;
import de.javagl.obj.Mtl;
import de.javagl.obj.MtlReader;
import de.javagl.obj.ObjFace;
import de.javagl.obj.ObjReader;
import dev.armature.base.InputException;
import dev.armature.base.TextNormalizer;
import dev.armature.base.UserFiles;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshReader;
import dev.armature.model.mesh.TriangleMesh;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Wavefront OBJ files, with the colours of their MTL files. */
public final class ObjMeshReader implements MeshReader {
  private static final int MAX_LINE_LENGTH = 500_000;
  private static final int MAX_MTL_MEGABYTES = 1;
  private static final Pattern MATERIAL_NAME = Pattern.compile("(?i)\\s*+(use|new)mtl");
  private static final Pattern MTLLIB = Pattern.compile("(?im)^[ \\t]*+mtllib\\h++(.{1,1000})");

  @Override
  public List<Path> referencedFiles(Path file) {
    return materialFiles(file, UserFiles.readText(file, MAX_MEGABYTES).content());
  }

  /** A line names several files, or one with spaces in its name. */
  private static List<Path> materialFiles(Path file, String text) {
    return MTLLIB
        .matcher(text)
        .results()
        .map(line -> line.group(1).strip())
        .flatMap(names -> Stream.concat(Stream.of(names), Stream.of(names.split("\\h+"))))
        .distinct()
        .limit(ReferencedFiles.MAX_FILES)
        .flatMap(name -> ReferencedFiles.resolve(file, name).stream())
        .toList();
  }

  @Override
  public TriangleMesh read(Path file) {
    var mesh = new MeshBuilder(file, "OBJ");
    String text = UserFiles.readText(file, MAX_MEGABYTES).content();
    var faces = new FaceCollector(mesh);
    materialFiles(file, text).stream().filter(Files::isRegularFile).forEach(faces::readMaterials);
    var lines = new StatementReader(text, "v|f|usemtl", mesh);
    try {
      ObjReader.read(lines, faces);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) { // the library throws many kinds
      throw mesh.damaged("It has " + TextNormalizer.quote(lines.latest) + ", which is not valid.");
    }
    return mesh.build();
  }

  /** Gives the library only the statements that matter, so that a fault in another does no harm. */
  private static final class StatementReader extends LineNumberReader {
    private final Pattern wanted;
    private final MeshBuilder mesh;
    private String latest = "";

    StatementReader(String text, String keywords, MeshBuilder mesh) {
      super(new StringReader(text));
      wanted = Pattern.compile("(?i)\\s*+(" + keywords + ")\\s");
      this.mesh = mesh;
    }

    @Override
    public @Nullable String readLine() throws IOException {
      var statement = new StringBuilder();
      for (String line = super.readLine(); line != null; line = super.readLine()) {
        mesh.atLine(getLineNumber());
        mesh.limit(statement.length() + line.length(), MAX_LINE_LENGTH, "characters in a line");
        String plain = TextNormalizer.normalize(line);
        // 3ds Max has names such as "Material #25", so only numbers can be followed by a comment.
        int comment = MATERIAL_NAME.matcher(plain).lookingAt() ? -1 : plain.indexOf('#');
        plain = (comment < 0 ? plain : plain.substring(0, comment)).stripTrailing();
        statement.append(plain.replace('\\', ' ').replace(',', '.'));
        if (!plain.endsWith("\\")) {
          if (wanted.matcher(statement).lookingAt()) {
            latest = statement.toString();
            return latest;
          }
          statement.setLength(0);
        }
      }
      return null;
    }
  }

  private static final class FaceCollector extends BasicWritableObj {
    private final MeshBuilder mesh;
    private final VertexList vertices;
    private final Map<String, Integer> materials = new HashMap<>();
    private int colour = TriangleMesh.NO_COLOUR;

    FaceCollector(MeshBuilder mesh) {
      this.mesh = mesh;
      vertices = new VertexList(mesh);
      setVertexConsumer(this::vertex);
      setFaceConsumer(this::face);
      setMaterialGroupNameConsumer(
          name -> colour = materials.getOrDefault(name, TriangleMesh.NO_COLOUR));
    }

    void readMaterials(Path file) {
      try {
        String text = UserFiles.readText(file, MAX_MTL_MEGABYTES).content();
        for (Mtl material : MtlReader.read(new StatementReader(text, "newmtl|Kd", mesh))) {
          FloatTuple diffuse = material.getKd();
          if (diffuse != null) {
            materials.put(
                material.getName(),
                MeshBuilder.colour(diffuse.getX(), diffuse.getY(), diffuse.getZ()));
          }
        }
      } catch (IOException | RuntimeException e) {
        // Damaged materials cost only their colours, as missing ones do.
      }
    }

    private void vertex(FloatTuple v) {
      vertices.add(new Vector3(v.get(0), v.get(1), v.get(2)), TriangleMesh.NO_COLOUR);
    }

    private void face(ObjFace face) {
      double[] indices = new double[face.getNumVertices()];
      Arrays.setAll(indices, face::getVertexIndex);
      vertices.addFace(indices, colour);
    }
  }
}
