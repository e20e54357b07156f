package dev.armature.formats.mesh;

import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.TriangleMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The vertices that a file has listed so far, to which its faces refer by their indices. */
final class VertexList {
  private final MeshBuilder mesh;
  private float[] coordinates = new float[3];
  private int[] colours = new int[1];
  private int size;

  VertexList(MeshBuilder mesh) {
    this.mesh = mesh;
  }

  void add(Vector3 position, int colour) {
    mesh.limit(size + 1, MeshBuilder.MAX_VERTICES, "vertices");
    if (size == colours.length) {
      colours = Arrays.copyOf(colours, 2 * size);
      coordinates = Arrays.copyOf(coordinates, 6 * size);
    }
    coordinates[3 * size] = (float) position.x();
    coordinates[3 * size + 1] = (float) position.y();
    coordinates[3 * size + 2] = (float) position.z();
    colours[size++] = colour;
  }

  /** A face without a colour of its own takes that of its first vertex. */
  void addFace(double[] indices, int colour) {
    List<Vector3> corners = new ArrayList<>();
    for (double index : indices) {
      int x = 3 * mesh.index(index, size);
      corners.add(new Vector3(coordinates[x], coordinates[x + 1], coordinates[x + 2]));
    }
    boolean inherits = colour == TriangleMesh.NO_COLOUR && indices.length > 0;
    mesh.polygon(corners, inherits ? colours[(int) indices[0]] : colour);
  }
}
