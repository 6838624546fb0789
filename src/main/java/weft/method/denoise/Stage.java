package weft.method.denoise;

import weft.kernel.Monitor;

/** One link of a {@link Recipe}. It takes the channels' estimates a step further. */
interface Stage {
  void run(Work work, Monitor monitor);

  /** The distance in pixels from which the stage draws most of what it adds. */
  default int reach() {
    return 0;
  }

  /** The floats that it holds for each pixel, beyond the channel's own. */
  int floatsPerPixel();

  /** Its time, roughly, in multiples of a diffusion's. It only shares out the progress bar. */
  double cost();
}
