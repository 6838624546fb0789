package weft.method.denoise;

import weft.kernel.Monitor;
import weft.noise.Whitening;

/** The stages between which all others see nearly white noise. They leave white noise alone. */
enum Colouring implements Stage {
  /** Filters the noisy grid so that its noise is nearly white. */
  REMOVE,

  /** Takes the estimate back through the inverse filter. */
  RESTORE;

  @Override
  public void run(Work work, Monitor monitor) {
    for (Channel channel : work.channels) {
      monitor.checkCancelled();
      if (this == REMOVE) {
        channel.whiten();
      } else {
        channel.recolour();
      }
    }
  }

  @Override
  public int reach() {
    return Whitening.REACH / 2;
  }

  @Override
  public int floatsPerPixel() {
    return 6;
  }

  @Override
  public double cost() {
    return 0.1;
  }
}
