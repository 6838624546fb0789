package weft.benchmark;

import weft.Weft;
import weft.image.Image;
import weft.method.Method;

/** Whole filter calls, with the noise estimate and the tiles' margins, beside their peers. */
final class SpeedSection implements Section {
  @Override
  public void run(Bench bench) {
    Image image = Bench.large(2048, 2048);
    double opencv = bench.peerSeconds("opencv", 23);
    Bench.table(
        "Time on 4 megapixels, one thread", "Weft", "Seconds", "Peer", "Seconds", "Weft / peer");
    Method method = Bench.method("nlm", "patch=3 search=10");
    double seconds = Bench.seconds(3, () -> Weft.apply(method, image, Bench.ONE_THREAD));
    Bench.row("`nlm --patch 3 --search 10`", seconds, "OpenCV", opencv, seconds / opencv);
  }
}
