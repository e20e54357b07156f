package dev.armature.plot;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;

/** What all plots share: the look of a chart, the need for a font, and PNG. */
public final class PlotSupport {
  private PlotSupport() {}

  /**
   * Makes sure that text can be drawn. Call it before any other use of Java 2D, and before long
   * work whose result is to be plotted.
   *
   * @param subject the file that the error is reported at
   * @throws InputException if this machine has no font, or its Java cannot draw
   */
  public static void requireFonts(Path subject) {
    // Otherwise Java 2D connects to the display, and fails if that is out of reach.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      graphics.getFontMetrics(font(Font.PLAIN)).stringWidth("0");
      graphics.dispose();
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new InputException(
          DiagnosticCode.NO_FONTS,
          "A plot needs a font, and Java finds none that it can use. Install fontconfig and a font"
              + " such as DejaVu Sans, and use a Java that is not a headless build.",
          Location.of(subject));
    }
  }

  public static byte[] png(BufferedImage image) {
    var bytes = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Font font(int style) {
    return new Font(Font.SANS_SERIF, style, 11);
  }

  /** Fills an image with the background, and returns what draws on it. */
  static Graphics2D begin(BufferedImage image, PlotPalette palette) {
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(palette.background());
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setFont(font(Font.PLAIN));
    return graphics;
  }

  /** An empty chart with no legend. */
  static XYChart chart(int width, int height, PlotPalette palette) {
    var chart = new XYChart(width, height);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(palette.background());
    style.setChartFontColor(palette.text());
    style.setChartPadding(4);
    style.setChartTitleFont(font(Font.BOLD));
    style.setChartTitlePadding(3);
    style.setLegendVisible(false);
    style.setPlotBackgroundColor(palette.background());
    style.setPlotBorderColor(palette.axis());
    style.setPlotContentSize(1);
    style.setPlotMargin(0);
    style.setPlotTicksMarksVisible(false);
    style.setPlotGridLinesColor(palette.grid());
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setAxisTitleFont(font(Font.PLAIN));
    style.setAxisTitlePadding(4);
    style.setAxisTickLabelsFont(font(Font.PLAIN));
    style.setAxisTickLabelsColor(palette.text());
    style.setAxisTickMarksColor(palette.axis());
    style.setAxisTicksLineVisible(false);
    style.setLocale(Locale.ROOT);
    style.setxAxisTickLabelsFormattingFunction(value -> DisplayFormat.fixed(value, 6));
    style.setyAxisTickLabelsFormattingFunction(value -> DisplayFormat.fixed(value, 6));
    return chart;
  }
}
