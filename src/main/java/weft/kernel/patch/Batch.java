package weft.kernel.patch;

import java.util.Arrays;

/**
 * The patches of many groups, one group a lane: {@code noisy[member][pixel][lane]}.
 *
 * @param variance each group's noise variance
 * @param weights how much each member's estimate counts: {@code [member][lane]}
 */
record Batch(float[][][] noisy, float[][][] pilot, float[] variance, float[][] weights) {
  static Batch of(int members, int pixels, boolean withPilot) {
    float[][][] noisy = new float[members][][];
    float[][][] pilot = new float[withPilot ? members : 0][][];
    Arrays.setAll(noisy, member -> Lanes.rows(pixels));
    Arrays.setAll(pilot, member -> Lanes.rows(pixels));
    return new Batch(noisy, pilot, new float[Lanes.COUNT], Lanes.rows(members));
  }
}
