package weft.image;

import java.util.ArrayList;
import java.util.List;

/** One piece of work: a core of some neighbouring channels at some neighbouring time points. */
public record Block(Box core, int firstChannel, int channels, int frame, int frames) {
  /** At one time point. */
  public Block(Box core, int firstChannel, int channels, int frame) {
    this(core, firstChannel, channels, frame, 1);
  }

  /** Its planes: slices change fastest, then channels, then frames. */
  public List<Plane> planes() {
    List<Plane> planes = new ArrayList<>();
    for (int index = 0; index < frames * channels * core.depth(); index++) {
      int volume = index / core.depth();
      planes.add(
          new Plane(
              firstChannel + volume % channels,
              core.z() + index % core.depth(),
              frame + volume / channels));
    }
    return planes;
  }

  /** The same channels and time points in another box. */
  public Block withCore(Box box) {
    return new Block(box, firstChannel, channels, frame, frames);
  }
}
