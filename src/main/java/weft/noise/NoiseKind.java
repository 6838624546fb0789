package weft.noise;

/** Whether the noise of neighbouring pixels is correlated. */
public enum NoiseKind {
  /** Decided from the image. In a height map, correlation is taken for roughness. */
  AUTO,
  /** It is not: whatever is correlated is texture. */
  WHITE,
  /** It is, as where an optical profiler blurs its noise. */
  CORRELATED
}
