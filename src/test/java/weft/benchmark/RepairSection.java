package weft.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import weft.Weft;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Statistics;
import weft.method.denoise.Denoise;
import weft.method.repair.Repair;
import weft.testing.Flaw;
import weft.testing.Pictures;

/** What Repair gains on simulated defects, what it costs sound images, and its time. */
final class RepairSection implements Section {
  private static final int SIDE = 256;

  @Override
  public void run(Bench bench) {
    gains();
    harm();
    times();
  }

  private static void gains() {
    List<Image> scenes = Bench.scenes().stream().map(RepairSection::photons).toList();
    Bench.table("Defects on three scenes, SNR in dB", "Defect", "`denoise`", "`denoise --repair`");
    row("none", scenes, List.of());
    for (Flaw flaw : Flaw.values()) {
      row(flaw.name().toLowerCase(Locale.ROOT).replace('_', ' '), scenes, List.of(flaw));
    }
    row(
        "hot pixels, row noise and hum",
        scenes,
        List.of(Flaw.HOT_PIXELS, Flaw.ROW_NOISE, Flaw.MAINS_HUM));
  }

  private static void row(String name, List<Image> scenes, List<Flaw> flaws) {
    double plain = 0;
    double repaired = 0;
    for (int seed = 0; seed < scenes.size(); seed++) {
      Image clean = Pictures.map(scenes.get(seed), PixelType.FLOAT32, n -> 2 * n + 100);
      Image noisy = Flaw.exposure(scenes.get(seed), seed);
      for (Flaw flaw : flaws) {
        noisy = flaw.on(noisy, seed);
      }
      plain += Pictures.snr(Weft.apply(Denoise.defaults(), noisy), clean);
      repaired += Pictures.snr(Weft.apply(Denoise.defaults().withRepair(true), noisy), clean);
    }
    Bench.row(name, plain / scenes.size(), repaired / scenes.size());
  }

  /** The middle of a picture, rid of its own noise, at 2 to 32 photons. */
  private static Image photons(Image picture) {
    Grid whole = Gaussian.blurSlices(Pictures.grid(picture), 0.7);
    Image middle =
        Pictures.image(
            whole.crop(
                new Box((whole.width() - SIDE) / 2, (whole.height() - SIDE) / 2, SIDE, SIDE)));
    double dark = Statistics.quantile(Pictures.values(middle), 0.01);
    double range = Statistics.quantile(Pictures.values(middle), 0.995) - dark;
    return Pictures.map(middle, PixelType.FLOAT32, v -> 2 + 30 * Math.max(0, v - dark) / range);
  }

  private static void harm() {
    Bench.table("What `repair` costs sound images", "Images", "Changed at all", "Largest loss, dB");
    loss("Set12, σ = 10", Bench.set12(10));
    loss("Set12, σ = 25", Bench.set12(25));
    loss("Fluorescence frames", Bench.fluorescence());
    Bench.table("Beads of sd 1 pixel on 2 photons", "Photons at the peak", "Light lost, %");
    for (int peak : new int[] {10, 100, 2000}) {
      Random random = new Random(peak);
      double[] shifts = random.doubles(2 * SIDE, 6, 10).toArray();
      Image beads =
          Pictures.of(
              SIDE,
              SIDE,
              (x, y) -> {
                int bead = 2 * ((int) y / 16 * 16 + (int) x / 16);
                double distance = Math.hypot(x % 16 - shifts[bead], y % 16 - shifts[bead + 1]);
                return 2 + peak * Math.exp(-distance * distance / 2);
              });
      Image noisy = Flaw.exposure(beads, peak);
      double lost = Pictures.mean(noisy) - Pictures.mean(Weft.apply(Repair.defaults(), noisy));
      Bench.row(peak, 100 * lost / (Pictures.mean(noisy) - 104));
    }
  }

  private static void loss(String name, List<Bench.Pair> set) {
    int changed = 0;
    double largest = 0;
    for (Bench.Pair pair : set) {
      Image repaired = Weft.apply(Repair.defaults(), pair.noisy());
      if (!Arrays.equals(Pictures.values(repaired), Pictures.values(pair.noisy()))) {
        UnaryOperator<Image> denoise = image -> Weft.apply(Denoise.defaults(), image);
        changed++;
        largest =
            Math.max(
                largest,
                Pictures.psnr(denoise.apply(pair.noisy()), pair.clean())
                    - Pictures.psnr(denoise.apply(repaired), pair.clean()));
      }
    }
    Bench.row(name, changed + " of " + set.size(), largest);
  }

  private static void times() {
    Image sound =
        Flaw.exposure(Pictures.map(Pictures.scene(1024, 1024), PixelType.FLOAT32, v -> v / 6), 1);
    Image marred = Flaw.HOT_PIXELS.on(Flaw.ROW_NOISE.on(Flaw.MAINS_HUM.on(sound, 1), 1), 1);
    Image streaked = Flaw.CURTAINS.on(sound, 1);
    double denoise =
        Bench.seconds(2, () -> Weft.apply(Denoise.defaults(), sound, Bench.ONE_THREAD));
    Bench.table("Repair's time for 1024 x 1024, one thread", "Work", "Seconds", "% of Denoise's");
    time("Repair, nothing found", denoise, () -> repair(sound));
    time("Repair: hot pixels, row noise and hum", denoise, () -> repair(marred));
    time("Repair: streaks", denoise, () -> repair(streaked));
    time("Denoise's check for defects", denoise, () -> Repair.plainDefects(marred, Monitor.NONE));
  }

  private static void repair(Image image) {
    Weft.apply(Repair.defaults(), image, Bench.ONE_THREAD);
  }

  private static void time(String name, double denoise, Runnable work) {
    double seconds = Bench.seconds(3, work);
    Bench.row(name, seconds, 100 * seconds / denoise);
  }
}
