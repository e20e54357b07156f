package dev.armature.formats.mesh;

import dev.armature.formats.mesh.ColladaDocument.ColladaElement;
import dev.armature.formats.mesh.MeshBuilder.Topology;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshReader;
import dev.armature.model.mesh.TriangleMesh;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reads the scene of a COLLADA 1.4 or 1.5 file with its diffuse colours. As in RViz and MoveIt, the
 * file's unit is applied and its up axis is ignored.
 */
public final class ColladaReader implements MeshReader {
  private static final Set<String> SURFACES =
      Set.of("triangles", "polylist", "polygons", "tristrips", "trifans");
  private static final Map<String, Topology> TOPOLOGIES =
      Map.of("triangles", Topology.SEPARATE, "tristrips", Topology.STRIP, "trifans", Topology.FAN);

  @Override
  public TriangleMesh read(Path file) {
    var mesh = new MeshBuilder(file, "COLLADA");
    ColladaElement root = new ColladaDocument(file, mesh).root();
    double unit = root.find("asset", "unit").map(given -> given.number("meter", 1)).orElse(1.0);
    if (!(unit > 0)) {
      throw root.required("asset", "unit").damaged("is " + unit + " m, and must be above 0.");
    }
    ColladaElement scene =
        root.find("scene", "instance_visual_scene")
            .flatMap(instance -> instance.target("url", "visual_scene"))
            .orElseGet(() -> root.required("library_visual_scenes", "visual_scene"));
    addNode(mesh, scene, NodeTransform.scale(unit, unit, unit), 0);
    return mesh.build();
  }

  private static void addNode(
      MeshBuilder mesh, ColladaElement node, NodeTransform parent, int depth) {
    mesh.limit(depth, MeshBuilder.MAX_DEPTH, "levels of nodes");
    NodeTransform frame = parent;
    for (ColladaElement child : node.children()) {
      frame = transformed(frame, child);
      if (Set.of("skew", "lookat").contains(child.name())
          && node.find("instance_camera").or(() -> node.find("instance_light")).isEmpty()) {
        throw child.damaged("is not supported. Apply the transforms to the geometry.");
      }
    }
    for (ColladaElement child : node.children()) {
      switch (child.name()) {
        case "node" -> addNode(mesh, child, frame, depth + 1);
        case "instance_node" ->
            addNode(mesh, child.requiredTarget("url", "node"), frame, depth + 1);
        case "instance_geometry" ->
            addGeometry(mesh, child.requiredTarget("url", "geometry"), child, frame);
        case "instance_controller" -> {
          ColladaElement skin = child.requiredTarget("url", "controller").required("skin");
          NodeTransform shape =
              skin.find("bind_shape_matrix")
                  .map(ColladaReader::matrix)
                  .orElse(NodeTransform.scale(1, 1, 1));
          addGeometry(mesh, skin.requiredTarget("source", "geometry"), child, frame.compose(shape));
        }
        default -> {}
      }
    }
  }

  private static NodeTransform transformed(NodeTransform frame, ColladaElement step) {
    return switch (step.name()) {
      case "matrix" -> frame.compose(matrix(step));
      case "translate" -> frame.compose(NodeTransform.translation(vector(step.numbers(3), 0, 1)));
      case "scale" -> {
        float[] by = step.numbers(3);
        yield frame.compose(NodeTransform.scale(by[0], by[1], by[2]));
      }
      case "rotate" -> {
        Vector3 axis = vector(step.numbers(4), 0, 1);
        double angle = Math.toRadians(step.numbers(4)[3]);
        if (!Double.isFinite(axis.norm() + angle)) {
          throw step.damaged("has a number that is not finite.");
        }
        yield frame.compose(NodeTransform.rotation(axis, angle));
      }
      default -> frame;
    };
  }

  private static NodeTransform matrix(ColladaElement element) {
    float[] rows = element.numbers(16);
    return new NodeTransform(
        vector(rows, 0, 4), vector(rows, 1, 4), vector(rows, 2, 4), vector(rows, 3, 4));
  }

  private static Vector3 vector(float[] numbers, int first, int step) {
    return new Vector3(numbers[first], numbers[first + step], numbers[first + 2 * step]);
  }

  private static void addGeometry(
      MeshBuilder mesh, ColladaElement geometry, ColladaElement instance, NodeTransform frame) {
    for (ColladaElement part : geometry.find("mesh").map(m -> m.children()).orElse(List.of())) {
      if (SURFACES.contains(part.name())
          && (part.find("p").isPresent() || part.find("ph").isPresent())) {
        int colour = colour(instance, part.attribute("material")).orElse(TriangleMesh.NO_COLOUR);
        addSurface(mesh, part, frame, colour);
      }
    }
  }

  private static void addSurface(
      MeshBuilder mesh, ColladaElement surface, NodeTransform frame, int colour) {
    ColladaElement input = input(surface, "VERTEX");
    DoubleFunction<Vector3> positions = positions(mesh, input.requiredTarget("source", "vertices"));
    int offset = input.count("offset", 0);
    int stride =
        1 + surface.children("input").stream().mapToInt(i -> i.count("offset", 0)).max().orElse(0);
    List<ColladaElement> lists = new ArrayList<>(surface.children("p"));
    surface.children("ph").forEach(holed -> lists.add(holed.required("p")));
    float[] sizes = surface.find("vcount").map(counts -> counts.numbers(0)).orElse(new float[0]);
    for (ColladaElement list : lists) {
      float[] indices = list.numbers(0);
      int count = indices.length / stride;
      IntFunction<Vector3> corner = i -> positions.apply(indices[i * stride + offset]);
      Topology topology = TOPOLOGIES.get(surface.name());
      if (topology != null) {
        mesh.triangles(topology, count, corner, i -> colour, frame);
        continue;
      }
      int first = 0;
      for (float size : surface.name().equals("polygons") ? new float[] {count} : sizes) {
        if (!(size >= 0 && size <= count - first)) {
          throw list.damaged("has " + count + " corners, which are too few for its polygons.");
        }
        mesh.limit((int) size, MeshBuilder.MAX_CORNERS, "corners in a polygon");
        mesh.polygon(
            frame.apply(IntStream.range(first, first + (int) size).mapToObj(corner).toList()),
            colour);
        first += (int) size;
      }
      if (first < count) {
        throw list.damaged("has " + count + " corners, and its polygons use only " + first + ".");
      }
    }
  }

  private static DoubleFunction<Vector3> positions(MeshBuilder mesh, ColladaElement vertices) {
    ColladaElement source = input(vertices, "POSITION").requiredTarget("source", "source");
    ColladaElement accessor = source.required("technique_common", "accessor");
    float[] numbers =
        source
            .find("float_array")
            .orElseGet(() -> accessor.requiredTarget("source", "float_array"))
            .numbers(0);
    int offset = accessor.count("offset", 0);
    int stride = accessor.count("stride", 3);
    if (stride < 3) {
      throw accessor.damaged("has " + stride + " numbers for a position, and needs 3.");
    }
    int count = Math.max(0, numbers.length - offset + stride - 3) / stride;
    mesh.limit(count, MeshBuilder.MAX_VERTICES, "vertices");
    return index -> vector(numbers, offset + stride * mesh.index(index, count), 1);
  }

  private static ColladaElement input(ColladaElement owner, String semantic) {
    return owner.children("input").stream()
        .filter(input -> input.attribute("semantic").equals(semantic))
        .findFirst()
        .orElseThrow(() -> owner.damaged("has no " + semantic + " input."));
  }

  /** Nothing for a surface that has no material, or a texture in place of a colour. */
  private static Optional<Integer> colour(ColladaElement instance, String symbol) {
    List<ColladaElement> bound =
        instance
            .find("bind_material", "technique_common")
            .map(bindings -> bindings.children("instance_material"))
            .orElse(List.of());
    return bound.stream()
        .filter(binding -> bound.size() == 1 || binding.attribute("symbol").equals(symbol))
        .findFirst()
        .flatMap(binding -> binding.target("target", "material"))
        .flatMap(material -> material.find("instance_effect"))
        .flatMap(effect -> effect.target("url", "effect"))
        .flatMap(effect -> effect.find("profile_COMMON", "technique"))
        .flatMap(
            technique ->
                technique
                    .find("*", "diffuse", "color")
                    .or(() -> technique.find("constant", "emission", "color")))
        .map(colour -> colour.numbers(3))
        .map(rgb -> MeshBuilder.colour(rgb[0], rgb[1], rgb[2]));
  }
}
