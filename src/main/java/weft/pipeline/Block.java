package weft.pipeline;

import weft.image.Box;

/** One piece of work: a core of some neighbouring channels at one time point. */
public record Block(Box core, int firstChannel, int channels, int frame) {}
