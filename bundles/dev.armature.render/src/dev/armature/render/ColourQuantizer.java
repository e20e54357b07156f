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
final class ColourQuantizer {
  static final int SIZE = 256;

  private final int[] colours;

  /** For every colour, the index of the nearest; 0 until it has been asked for. */
  private final byte[] nearest = new byte[1 << 24];

  private record ColourCount(int colour, double weight) {}

  /** Some of the colours; their mean; and the channel's shift and error where they vary most. */
  private record ColourBox(List<ColourCount> uses, int mean, int shift, double cut, double error) {
    static ColourBox of(List<ColourCount> uses) {
      double total = uses.stream().mapToDouble(ColourCount::weight).sum();
      var widest = new ColourBox(uses, 0, 0, 0, 0);
      int mean = 0;
      for (int shift = 0; shift < 24; shift += 8) {
        double centre = 0;
        for (ColourCount use : uses) {
          centre += channel(use.colour, shift) * use.weight / total;
        }
        double error = 0;
        for (ColourCount use : uses) {
          error += Math.pow(channel(use.colour, shift) - centre, 2) * use.weight;
        }
        mean |= (int) Math.round(centre) << shift;
        widest = error > widest.error ? new ColourBox(uses, 0, shift, centre, error) : widest;
      }
      return new ColourBox(uses, mean, widest.shift, widest.cut, widest.error);
    }

    ColourBox half(boolean upper) {
      return of(uses.stream().filter(use -> channel(use.colour, shift) > cut == upper).toList());
    }
  }

  private ColourQuantizer(int[] colours) {
    this.colours = colours;
  }

  static ColourQuantizer of(List<int[]> pictures) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (int[] picture : pictures) {
      for (int colour : picture) {
        counts.merge(colour, 1, Integer::sum);
      }
    }
    List<ColourCount> uses = new ArrayList<>();
    // Weighed by their full counts, the background's colours would leave few for the arm.
    counts.forEach((colour, count) -> uses.add(new ColourCount(colour, Math.pow(count, 0.75))));
    var boxs = new PriorityQueue<>(Comparator.comparingDouble(ColourBox::error).reversed());
    boxs.add(ColourBox.of(uses));
    while (boxs.size() < SIZE - 1 && boxs.element().error > 1e-6) {
      ColourBox widest = boxs.remove();
      boxs.add(widest.half(false));
      boxs.add(widest.half(true));
    }
    int[] colours = new int[SIZE];
    for (int i = 1; i < SIZE; i++) {
      colours[i] = boxs.isEmpty() ? colours[1] : boxs.remove().mean;
    }
    return new ColourQuantizer(colours);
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
