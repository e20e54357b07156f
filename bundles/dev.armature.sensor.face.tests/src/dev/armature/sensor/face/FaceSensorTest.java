package dev.armature.sensor.face;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.runtime.sensing.PictureBroadcaster;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorObservation;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorStream;
import dev.armature.runtime.sensing.SensorType;
import dev.armature.runtime.sensor.Picture;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.sensor.face.Portrait.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opencv.core.Mat;
import org.opencv.videoio.VideoCapture;
import org.opencv.videoio.Videoio;

class FaceSensorTest {
  private static final List<Place> ACROSS = Portrait.line(90, 110, 550, 370, 12);

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, String> settings = new HashMap<>(Map.of("rate", "10"));

  private SensorSetup setup(String source) {
    return new SensorSetup("face", SensorType.find("face").orElseThrow(), source, folder, settings);
  }

  private SensorStream open(String source) throws SensorFault {
    return SensorStream.open(setup(source), false, warnings::add);
  }

  private SensorStream showing(Mat... frames) throws Exception {
    Portrait.writeFolder(folder, List.of(frames));
    return open(".");
  }

  private void writeCrossingFrames() throws Exception {
    List<Mat> frames = new Portrait().frames(ACROSS);
    Portrait.writeFolder(folder.resolve("图片"), frames);
    Portrait.writeVideo(folder.resolve("across.avi"), frames, 5);
  }

  private static Map<String, Double> assertAt(double x, double y, SensorObservation observation) {
    assertTrue(observation.seen());
    Map<String, Double> numbers = observation.sample().orElseThrow().numbers();
    assertEquals(x, numbers.get("x"), Portrait.TOLERANCE);
    assertEquals(y, numbers.get("y"), Portrait.TOLERANCE);
    return numbers;
  }

  @ParameterizedTest
  @CsvSource({"图片, 10", "across.avi, 5"})
  void followsThePortraitAcrossTheFrame(String source, double rate) throws Exception {
    writeCrossingFrames();
    try (SensorStream stream = open(source)) {
      for (int i = 0; i < ACROSS.size(); i++) {
        SensorObservation observation = stream.latest((i + 0.5) / rate);
        Map<String, Double> face = assertAt(ACROSS.get(i).x(), ACROSS.get(i).y(), observation);
        assertEquals(Portrait.WIDTH, face.get("width"), 10);
        assertEquals(0.5 / rate, observation.age(), 1e-9);
        assertEquals(i == ACROSS.size() - 1, observation.ended());
      }
      assertFalse(stream.latest(10).seen());
    }
    try (SensorStream stream = open(source)) {
      assertAt(ACROSS.get(7).x(), ACROSS.get(7).y(), stream.latest(7 / rate));
      assertEquals(11 / rate, stream.latest(100).sample().orElseThrow().time(), 1e-9);
    }
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @CsvSource({"1280, 720, 2, false", "320, 240, 0.6, false", "640, 480, 1, true"})
  void givesPixelsOfTheStandardPicture(int width, int height, double scale, boolean mirror)
      throws Exception {
    settings.put("mirror", "" + mirror);
    var place = new Place(width / 4.0, height * 0.625, scale);
    try (SensorStream stream = showing(new Portrait().frame(width, height, place))) {
      Map<String, Double> face = assertAt(mirror ? 480 : 160, 300, stream.latest(0));
      assertEquals(Portrait.WIDTH * scale * 480 / height, face.get("height"), 12);
    }
  }

  @Test
  void keepsToOneFaceAndShowsThemAll() throws Exception {
    var portrait = new Portrait();
    var other = new Place(480, 240, 1.4);
    Mat both = portrait.frame(640, 480, new Place(140, 200, 1), other);
    Mat alone = portrait.frame(640, 480, other);
    settings.put("rate", "2.5");
    List<Picture> shown = new ArrayList<>();
    PictureBroadcaster.PictureListener listener = (sensor, picture) -> shown.add(picture);
    PictureBroadcaster.addListener(listener);
    try (SensorStream stream =
        showing(portrait.frame(640, 480, new Place(120, 200, 1)), both, alone, alone, alone)) {
      assertAt(140, 200, stream.latest(0.4));
      assertFalse(stream.latest(0.8).seen());
      assertFalse(stream.latest(1.2).seen());
      assertAt(480, 240, stream.latest(1.6));
    } finally {
      PictureBroadcaster.removeListener(listener);
    }
    Picture picture = shown.get(1);
    assertEquals(2, picture.boxes().size());
    for (Picture.Box box : picture.boxes()) {
      assertEquals(box.isTarget() ? 140 : 480, box.left() + box.width() / 2, Portrait.TOLERANCE);
    }
    byte[] skin = new byte[3];
    both.get(200, 140, skin);
    int at = 3 * (200 * 640 + 140);
    assertArrayEquals(
        new byte[] {skin[2], skin[1], skin[0]}, Arrays.copyOfRange(picture.rgb(), at, at + 3));
  }

  @Test
  void anEmptyFrameIsALossAndABrokenOneAWarning() throws Exception {
    var portrait = new Portrait();
    Portrait.writeFolder(
        folder, List.of(portrait.frame(640, 480, new Place(320, 240, 1)), portrait.frame(3, 9000)));
    Files.writeString(folder.resolve("2.png"), "not a picture");
    Files.createFile(folder.resolve("3.jpg"));
    try (SensorStream stream = open(".")) {
      assertAt(320, 240, stream.latest(0));
      for (int i = 1; i <= 3; i++) {
        assertFalse(stream.latest(i / 10.0).seen());
      }
    }
    assertEquals(2, warnings.size());
    assertTrue(warnings.get(0).contains("2.png cannot be read"), warnings.get(0));
  }

  @Test
  void aCameraDropsItsQueuedFramesAndReportsItsEnd() throws Exception {
    writeCrossingFrames();
    var capture =
        new VideoCapture(folder.resolve("across.avi").toString(), Videoio.CAP_OPENCV_MJPEG);
    var clock =
        DoubleStream.concat(DoubleStream.of(1, 1, 1, 1.03), DoubleStream.generate(() -> 2))
            .iterator();
    var camera = new WebcamFrameSource(capture, clock::nextDouble);
    assertEquals(1.03, camera.read(0, new Mat()).orElseThrow(), 1e-12);
    assertEquals(3, capture.get(Videoio.CAP_PROP_POS_FRAMES));
    camera.read(0, new Mat());
    assertThrows(SensorFault.class, () -> camera.read(0, new Mat()));
    camera.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "camera", "camera:1", "0", "/dev/video2"})
  void aCameraIsLive(String source) {
    assertEquals(
        new SensorCapabilities(List.of(), false, List.of("x", "y", "width", "height"), true, false),
        SensorCapabilities.of(setup(source)));
  }

  @ParameterizedTest
  @CsvSource({
    "gone.avi, , There is no file or folder 'gone.avi'",
    "., , has no pictures",
    "notes.txt, , notes.txt cannot be read as a video",
    "notes.txt, gone.xml, There is no file or folder 'gone.xml'",
    "notes.txt, notes.txt, notes.txt is not an OpenCV cascade",
    "camera:63, , Camera 63 cannot be opened"
  })
  void explainsWhatCannotBeOpened(String source, String cascade, String expected) throws Exception {
    Files.writeString(folder.resolve("notes.txt"), "notes");
    if (cascade != null) {
      settings.put("cascade", cascade);
    }
    SensorFault fault =
        assertThrows(
            SensorFault.class, () -> SensorStream.open(setup(source), true, warnings::add));
    assertTrue(fault.getMessage().contains(expected), fault.getMessage());
  }
}
