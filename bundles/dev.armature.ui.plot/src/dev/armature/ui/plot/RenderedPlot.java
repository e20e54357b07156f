package dev.armature.ui.plot;

import dev.armature.plot.MotionCurves;
import dev.armature.plot.MotionPlot;
import dev.armature.plot.PlotPalette;
import dev.armature.plot.PlotQuantity;
import dev.armature.plot.PlotSupport;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;

/**
 * A plot that is drawn and ready to show.
 *
 * @param areas where the panels have their curves, in points
 * @param window the times at the edges of each area
 * @param colours of every joint, by name and in order
 */
record RenderedPlot(
    ImageData pixels, List<Rectangle2D> areas, TimeWindow window, Map<String, RGB> colours) {
  /**
   * All that decides what a plot looks like, but for the task.
   *
   * @param zoom of the screen, in per cent
   */
  record PlotOptions(
      TimeWindow window,
      List<PlotQuantity> quantities,
      Set<String> hidden,
      Point size,
      int zoom,
      RGB background) {}

  /** It is slow, so not for the UI thread. */
  static RenderedPlot draw(PlotSource source, PlotOptions options) {
    PlotSupport.requireFonts(source.file());
    MotionCurves curves = source.curves().apply(options.window());
    RGB back = options.background();
    var palette = new PlotPalette(new Color(back.red, back.green, back.blue));
    MotionPlot.PlotImage image =
        new MotionPlot(options.quantities(), options.hidden(), palette, false)
            .draw(curves, options.size().x, options.size().y, options.zoom() / 100.0);
    Map<String, RGB> colours = new LinkedHashMap<>();
    for (int j = 0; j < curves.joints().size(); j++) {
      Color colour = palette.series(j);
      colours.put(
          curves.joints().get(j).name(),
          new RGB(colour.getRed(), colour.getGreen(), colour.getBlue()));
    }
    return new RenderedPlot(
        pixels(image.image()), image.areas(), new TimeWindow(image.start(), image.end()), colours);
  }

  /** Where a time is in an area. */
  int column(Rectangle2D area, double time) {
    return (int)
        Math.round(area.getX() + area.getWidth() * (time - window.from()) / window.length());
  }

  /** The time at a column of an area, or at its nearer edge. */
  double time(Rectangle2D area, int column) {
    double part = (column - area.getX()) / area.getWidth();
    return window.from() + window.length() * Math.max(0, Math.min(1, part));
  }

  private static ImageData pixels(BufferedImage image) {
    int width = image.getWidth();
    var data = new ImageData(width, image.getHeight(), 24, new PaletteData(0xff0000, 0xff00, 0xff));
    int[] row = new int[width];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getDataElements(0, y, width, 1, row);
      data.setPixels(0, y, width, row, 0);
    }
    return data;
  }
}
