package dev.armature.ui.view;

import dev.armature.collision.Collision;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.render.raster.Scene;
import dev.armature.render.scenery.SceneBuilder;
import dev.armature.render.scenery.Scenery;
import dev.armature.render.show.Branch;
import dev.armature.render.show.Cloud;
import dev.armature.render.show.ToolPaths;
import dev.armature.runtime.check.Recording.Entry;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the 3D view's scenes in the background, and keeps what is costly from one to the next. */
final class Painter {
  /**
   * The view's state at one moment.
   *
   * @param highlighted those of the entries that the statement at the caret causes
   * @param pointedAt the index of the branch under the mouse, or -1
   */
  record Shot(
      World world,
      JointVector joints,
      List<Posed> others,
      Map<String, Pose> sighted,
      Optional<Collision> collision,
      List<Entry> entries,
      List<Entry> highlighted,
      List<Branch> branches,
      int pointedAt,
      Set<Layer> layers) {}

  private final Scenery scenery = new Scenery();
  private final Latest<List<Entry>, List<List<Vector3>>> paths = new Latest<>(Painter::paths);
  private final Latest<List<Entry>, List<List<Vector3>>> highlights = new Latest<>(Painter::paths);
  private final Latest<Chain, List<Scene.Dot>> cloud = new Latest<>(Cloud::of);

  Scene paint(Shot shot) {
    SceneBuilder scene =
        scenery.of(
            Stream.concat(
                    Stream.of(new Posed(shot.world, shot.joints, shot.sighted)),
                    shot.others.stream())
                .toList());
    shot.collision.ifPresent(scene::collision);
    if (shot.layers.contains(Layer.PATH)) {
      scene.paths(paths.of(shot.entries));
    }
    scene.highlightedPaths(highlights.of(shot.highlighted));
    if (shot.layers.contains(Layer.FRAMES)) {
      scene.frames();
    }
    if (shot.layers.contains(Layer.WORKSPACE)) {
      scene.cloud(cloud.of(shot.world.chain()));
    }
    for (int i = 0; i < shot.branches.size(); i++) {
      scene.ghost(shot.branches.get(i).joints(), i, i == shot.pointedAt);
    }
    return scene.build();
  }

  private static List<List<Vector3>> paths(List<Entry> entries) {
    return ToolPaths.of(entries.stream().map(Entry::stretch).toList());
  }

  /** A function that remembers its value for the very object that it was last given. */
  private static final class Latest<K, V> {
    private final Function<K, V> function;
    private @Nullable K key;
    private @Nullable V value;

    Latest(Function<K, V> function) {
      this.function = function;
    }

    V of(K next) {
      V known = value;
      if (known == null || next != key) {
        known = function.apply(next);
        value = known;
        key = next;
      }
      return known;
    }
  }
}
