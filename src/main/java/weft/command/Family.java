package weft.command;

import org.scijava.Priority;

/**
 * The priorities that group commands in the menu. ImageJ would sort a submenu above Denoise, so
 * separators part the groups instead.
 */
final class Family {
  static final double NON_LOCAL = 40;
  static final double TRANSFORMS = 30;
  static final double DIFFUSION = 20;
  static final double VARIATIONAL = 10;

  static final double SURFACES = Priority.LOW - 1;
  static final double FILES = Priority.LOW - 2;

  private Family() {}
}
