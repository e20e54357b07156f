package dev.armature.benchmarks;

import dev.armature.base.DisplayFormat;
import dev.armature.cli.ArmatureCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * How time and memory grow when a program, a mesh and a run are ten times their usual size, each
 * through the command line. JMH cannot tell how much of the heap is in use, so this stands alone.
 */
public final class Scaling {
  private static final int TIMED_PASSES = 5;
  private static final int HEAP_SAMPLES = 40;
  private static final int RING = 200;
  private static final String ARM = "import \"anno.arm\"\n";
  private static final AtomicLong STAMP = new AtomicLong();

  private final Path folder;

  private interface Job {
    /** Writes the files for a size, and gives the command. */
    String[] prepare(int size) throws IOException;
  }

  private record Cost(double milliseconds, double megabytes) {}

  private Scaling(Path folder) {
    this.folder = folder;
  }

  /** The argument is an empty folder to work in. */
  public static void main(String[] args) throws Exception {
    StandaloneRegistry.start();
    var scaling = new Scaling(Path.of(args[0]));
    Path anno = Path.of(System.getProperty("armature.root"), "examples", "arms", "anno.arm");
    Files.copy(anno, scaling.folder.resolve("anno.arm"));
    System.out.println(
        "| Work | Size | Time | Ratio | Live heap | Ratio |\n|---|---|---|---|---|---|");
    scaling.compare("Check a program", "moves", 200, scaling::program);
    scaling.compare("Check with a mesh", "triangles", 20_000, scaling::mesh);
    scaling.compare("Run with a trace", "s", 100, scaling::run);
  }

  private void compare(String work, String unit, int size, Job job) throws Exception {
    measure(job.prepare(10 * size)); // warms the compiler up
    Cost small = measure(job.prepare(size));
    Cost large = measure(job.prepare(10 * size));
    System.out.println(
        ("| " + work + " | " + size + ", " + 10 * size + " " + unit)
            + cells(small.milliseconds(), large.milliseconds(), "ms")
            + cells(small.megabytes(), large.megabytes(), "MB")
            + " |");
  }

  private static String cells(double small, double large, String unit) {
    return (" | "
            + DisplayFormat.significant(small, 3)
            + ", "
            + DisplayFormat.significant(large, 3)
            + " "
            + unit)
        + (" | " + DisplayFormat.significant(large / small, 2));
  }

  /** The best time; then, in another pass, the most that collections leave, over the idle heap. */
  private Cost measure(String[] command) throws InterruptedException {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < TIMED_PASSES; i++) {
      long start = System.nanoTime();
      execute(command);
      best = Math.min(best, System.nanoTime() - start);
    }
    long idle = liveHeap();
    long peak = idle;
    var pass = CompletableFuture.runAsync(() -> execute(command));
    while (!pass.isDone()) {
      Thread.sleep(Math.max(1, best / HEAP_SAMPLES / 1_000_000));
      peak = Math.max(peak, liveHeap());
    }
    pass.join();
    return new Cost(best / 1e6, (peak - idle) / (double) (1 << 20));
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getCollectionUsage() != null)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private void execute(String[] command) {
    // A mesh is read again only if its file has changed.
    folder.resolve("ring.stl").toFile().setLastModified(1000 * STAMP.incrementAndGet());
    var output = new StringWriter();
    int exit = ArmatureCommand.execute(new PrintWriter(output), new PrintWriter(output), command);
    if (exit != 0 || output.toString().contains(".arm:")) {
      throw new IllegalStateException("the work must be done to its end: " + output);
    }
  }

  private String[] program(int moves) throws IOException {
    var random = new Random(1);
    var text = new StringBuilder("cell C { plane floor }\ntask T(arm: Anno, cell: C) {\n");
    for (int i = 0; i < moves; i++) {
      text.append(i % 4 == 3 ? "line" : "move").append(" pose(x: " + random.nextInt(220, 330));
      text.append(" mm, y: " + random.nextInt(-200, 200) + " mm, z: " + random.nextInt(180, 330));
      text.append(" mm, roll: 90 deg)\n");
    }
    return new String[] {"check", write(text + "}")};
  }

  /** A torus, half of whose corners are on its hull. */
  private String[] mesh(int triangles) throws IOException {
    ByteBuffer stl = ByteBuffer.allocate(84 + 50 * triangles).order(ByteOrder.LITTLE_ENDIAN);
    stl.position(80).putInt(triangles);
    int rounds = triangles / 2 / RING;
    for (int i = 0; i < triangles; i++) {
      stl.position(stl.position() + 12);
      for (int corner = i % 2; corner < i % 2 + 3; corner++) {
        double around = 2 * Math.PI * (i / 2 / RING + corner / 2) / rounds;
        double across = 2 * Math.PI * (i / 2 % RING + corner % 2) / RING;
        double radius = 0.1 + 0.03 * Math.cos(across);
        stl.putFloat((float) (radius * Math.cos(around)));
        stl.putFloat((float) (radius * Math.sin(around)))
            .putFloat((float) (0.03 * Math.sin(across)));
      }
      stl.putShort((short) 0);
    }
    Files.write(folder.resolve("ring.stl"), stl.array());
    String cell = "cell C { mesh(file: \"ring.stl\", at: pose(x: 400 mm)) }\n";
    return new String[] {
      "check", write(cell + "task T(arm: Anno, cell: C) { move joints(j1: 1 rad) }")
    };
  }

  private String[] run(int seconds) throws IOException {
    String moves =
        "move pose(x: 260 mm, y: 150 mm, z: 80 mm, roll: 90 deg)\nmove joints(j1: -1 rad)";
    String task = "task T(arm: Anno) { repeat for " + seconds + " s {\n" + moves + "\n} }";
    return new String[] {"run", write(task), "--trace", folder.resolve("trace.csv").toString()};
  }

  private String write(String text) throws IOException {
    return Files.writeString(folder.resolve("task.arm"), ARM + text).toString();
  }
}
