package dev.armature.render;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Up to 255 colours that suit some pictures, found by splitting their colours again and again where
 * they vary most. Index 0 is left for transparency.
 */
final class Palette {
  static final int SIZE = 256;

  private final int[] colours;

  /** For every colour, the index of the nearest; 0 until it has been asked for. */
  private final byte[] nearest = new byte[1 << 24];

  private record Use(int colour, double weight) {}

  /** Some of the colours; their mean; and the channel's shift and error where they vary most. */
  private record Group(List<Use> uses, int mean, int shift, double cut, double error) {
    static Group of(List<Use> uses) {
      double total = uses.stream().mapToDouble(Use::weight).sum();
      var widest = new Group(uses, 0, 0, 0, 0);
      int mean = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        double centre = 0;
        for (Use use : uses) {
          centre += channel(use.colour, shift) * use.weight / total;
        }
        double error = 0;
        for (Use use : uses) {
          error += Math.pow(channel(use.colour, shift) - centre, 2) * use.weight;
        }
        mean |= (int) Math.round(centre) << shift;
        widest = error > widest.error ? new Group(uses, 0, shift, centre, error) : widest;
      }
      return new Group(uses, mean, widest.shift, widest.cut, widest.error);
    }

    Group half(boolean upper) {
      return of(uses.stream().filter(use -> channel(use.colour, shift) > cut == upper).toList());
    }
  }

  private Palette(int[] colours) {
    this.colours = colours;
  }

  static Palette of(List<int[]> pictures) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int[] picture : pictures) {
      for (int colour : picture) {
        counts.merge(colour, 1, Integer::sum);
      }
    }
    List<Use> uses = new ArrayList<>();
    // Weighed by their full counts, the background's colours would leave few for the arm.
    counts.forEach((colour, count) -> uses.add(new Use(colour, Math.pow(count, 0.75))));
    var groups = new PriorityQueue<>(Comparator.comparingDouble(Group::error).reversed());
    groups.add(Group.of(uses));
    while (groups.size() < SIZE - 1 && groups.element().error > 1e-6) {
      Group widest = groups.remove();
      groups.add(widest.half(false));
      groups.add(widest.half(true));
    }
    int[] colours = new int[SIZE];
    for (int i = 1; i < SIZE; i++) {
      colours[i] = groups.isEmpty() ? colours[1] : groups.remove().mean;
    }
    return new Palette(colours);
  }

  int[] colours() {
    return colours.clone();
  }

  /** From 1 to 255, as a byte. */
  byte indexOf(int colour) {
    if (nearest[colour] == 0) {
      int least = Integer.MAX_VALUE;
      for (int i = 1; i < SIZE; i++) {
        int distance = 0;
        for (int shift = 0; shift < 24; shift += 8) {
          int difference = channel(colour, shift) - channel(colours[i], shift);
          distance += difference * difference;
        }
        if (distance < least) {
          least = distance;
          nearest[colour] = (byte) i;
        }
      }
    }
    return nearest[colour];
  }

  private static int channel(int colour, int shift) {
    return colour >> shift & 0xFF;
  }
}
