package dev.armature.formats.mesh;

import de.javagl.jgltf.impl.v2.GlTF;
import de.javagl.jgltf.impl.v2.Material;
import de.javagl.jgltf.impl.v2.MaterialPbrMetallicRoughness;
import de.javagl.jgltf.impl.v2.MeshPrimitive;
import de.javagl.jgltf.impl.v2.Node;
import de.javagl.jgltf.model.AccessorByteData;
import de.javagl.jgltf.model.AccessorData;
import de.javagl.jgltf.model.AccessorFloatData;
import de.javagl.jgltf.model.AccessorIntData;
import de.javagl.jgltf.model.AccessorModel;
import de.javagl.jgltf.model.AccessorShortData;
import de.javagl.jgltf.model.GltfConstants;
import de.javagl.jgltf.model.Optionals;
import dev.armature.base.InputException;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.MeshReader;
import dev.armature.model.mesh.TriangleMesh;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Reads the scene of a glTF 2 or GLB file with its base colours. glTF has Y up, so the scene is
 * turned to have Z up, as RViz turns it.
 */
public final class GltfMeshReader implements MeshReader {
  private static final NodeTransform Y_UP =
      new NodeTransform(Vector3.X, Vector3.Z, Vector3.Y.times(-1), Vector3.ZERO);

  /** The library would write to standard error. A logger keeps its level only while it is held. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("de.javagl.jgltf");

  @Override
  public List<Path> referencedFiles(Path file) {
    return new GltfDocument(file, new MeshBuilder(file, "glTF")).bufferFiles();
  }

  @Override
  public TriangleMesh read(Path file) {
    LIBRARY_LOG.setLevel(Level.OFF);
    var mesh = new MeshBuilder(file, "glTF");
    var document = new GltfDocument(file, mesh);
    GlTF gltf = document.gltf();
    try {
      if (gltf.getScenes() != null && gltf.getMeshes() != null) {
        var scene = new GltfScene(gltf, document.accessors(), mesh);
        scene.addNodes(gltf.getScenes().get(Optionals.of(gltf.getScene(), 0)).getNodes(), Y_UP, 0);
      }
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) { // the library validates nothing, and throws many kinds
      throw mesh.damaged("Its nodes, accessors and buffers do not fit each other.");
    }
    return mesh.build();
  }

  private record GltfScene(GlTF gltf, List<AccessorModel> accessors, MeshBuilder mesh) {
    void addNodes(List<Integer> indices, NodeTransform parent, int depth) {
      for (int index : Optionals.of(indices)) {
        mesh.limit(depth, MeshBuilder.MAX_DEPTH, "levels of nodes");
        mesh.step(20);
        Node node = gltf.getNodes().get(index);
        NodeTransform frame = parent.compose(transform(node));
        if (node.getMesh() != null) {
          gltf.getMeshes().get(node.getMesh()).getPrimitives().forEach(p -> addSurface(p, frame));
        }
        addNodes(node.getChildren(), frame, depth + 1);
      }
    }

    private void addSurface(MeshPrimitive surface, NodeTransform frame) {
      mesh.step(20);
      int mode = Optionals.of(surface.getMode(), GltfConstants.GL_TRIANGLES);
      Integer position = surface.getAttributes().get("POSITION");
      if (mode < GltfConstants.GL_TRIANGLES || position == null) {
        return;
      }
      AccessorData positions = data(position);
      AccessorData indices = surface.getIndices() == null ? positions : data(surface.getIndices());
      IntUnaryOperator vertex =
          i ->
              surface.getIndices() == null
                  ? i
                  : mesh.index(value(indices, i, 0), positions.getNumElements());
      IntUnaryOperator colours = colours(surface);
      mesh.triangles(
          switch (mode) {
            case GltfConstants.GL_TRIANGLE_STRIP -> MeshBuilder.Topology.STRIP;
            case GltfConstants.GL_TRIANGLE_FAN -> MeshBuilder.Topology.FAN;
            default -> MeshBuilder.Topology.SEPARATE;
          },
          indices.getNumElements(),
          i -> vector(positions, vertex.applyAsInt(i)),
          colours.compose(vertex),
          frame);
    }

    /** The colour at each vertex. A textured surface without a base colour has none. */
    private IntUnaryOperator colours(MeshPrimitive surface) {
      Optional<float[]> base =
          Optional.ofNullable(surface.getMaterial())
              .map(index -> gltf.getMaterials().get(index))
              .map(Material::getPbrMetallicRoughness)
              .map(MaterialPbrMetallicRoughness::getBaseColorFactor);
      float[] rgb = base.orElse(new float[] {1, 1, 1});
      Integer attribute = surface.getAttributes().get("COLOR_0");
      if (attribute == null) {
        int colour = base.isEmpty() ? TriangleMesh.NO_COLOUR : srgb(rgb, new Vector3(1, 1, 1));
        return i -> colour;
      }
      AccessorData own = data(attribute);
      double full =
          own instanceof AccessorByteData ? 255 : own instanceof AccessorShortData ? 65535 : 1;
      return i -> srgb(rgb, vector(own, i).times(1 / full));
    }

    private AccessorData data(int accessor) {
      return accessors.get(accessor).getAccessorData();
    }
  }

  private static NodeTransform transform(Node node) {
    float[] matrix = node.getMatrix();
    if (matrix != null) {
      return new NodeTransform(
          vector(matrix, 0), vector(matrix, 4), vector(matrix, 8), vector(matrix, 12));
    }
    float[] quaternion = Optionals.of(node.getRotation(), node.defaultRotation());
    float[] scale = Optionals.of(node.getScale(), node.defaultScale());
    Vector3 axis = vector(quaternion, 0);
    return NodeTransform.translation(
            vector(Optionals.of(node.getTranslation(), node.defaultTranslation()), 0))
        .compose(NodeTransform.rotation(axis, 2 * Math.atan2(axis.norm(), quaternion[3])))
        .compose(NodeTransform.scale(scale[0], scale[1], scale[2]));
  }

  private static Vector3 vector(float[] numbers, int first) {
    return new Vector3(numbers[first], numbers[first + 1], numbers[first + 2]);
  }

  private static Vector3 vector(AccessorData data, int i) {
    return new Vector3(value(data, i, 0), value(data, i, 1), value(data, i, 2));
  }

  private static double value(AccessorData data, int element, int component) {
    if (data instanceof AccessorByteData bytes) {
      return bytes.getInt(element, component);
    } else if (data instanceof AccessorShortData shorts) {
      return shorts.getInt(element, component);
    } else if (data instanceof AccessorIntData ints) {
      return ints.getLong(element, component);
    }
    return ((AccessorFloatData) data).get(element, component);
  }

  /** The product of two of glTF's colours, which are linear, in sRGB. */
  private static int srgb(float[] a, Vector3 b) {
    return MeshBuilder.colour(srgb(a[0] * b.x()), srgb(a[1] * b.y()), srgb(a[2] * b.z()));
  }

  private static double srgb(double linear) {
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
  }
}
