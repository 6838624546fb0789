package weft.benchmark;

import java.util.List;
import weft.kernel.patch.KernelTimes;
import weft.support.Text;
import weft.testing.Run;

/** What the hot loops do in a cycle, and what the vectoriser gives them. */
final class KernelSection implements Section {
  @Override
  public void run(Bench bench) {
    List<String[]> vector = times("-XX:+UseSuperWord");
    List<String[]> scalar = times("-XX:-UseSuperWord");
    double cycle = nanoseconds(vector.get(0));
    Bench.table(
        "Hot loops on JDK "
            + Runtime.version().feature()
            + ", at "
            + Text.rounded(1 / cycle, 2)
            + " GHz",
        "Loop",
        "Operations a cycle",
        "Bytes loaded and stored a cycle",
        "Gain from the vectoriser");
    for (int i = 1; i < vector.size(); i++) {
      String[] loop = vector.get(i);
      double cycles = nanoseconds(loop) / cycle;
      Bench.row(
          loop[0],
          Math.round(Integer.parseInt(loop[1]) / cycles),
          Math.round(Integer.parseInt(loop[2]) / cycles),
          nanoseconds(scalar.get(i)) / nanoseconds(loop));
    }
  }

  private static List<String[]> times(String flag) {
    return Run.java(flag, KernelTimes.class.getName())
        .out()
        .lines()
        .map(line -> line.split("\t"))
        .toList();
  }

  private static double nanoseconds(String[] loop) {
    return Double.parseDouble(loop[3]);
  }
}
