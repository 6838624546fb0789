package weft.kernel.patch;

/**
 * How groups of similar patches are formed.
 *
 * @param side the side of a square patch; even
 * @param step the distance between reference patches
 * @param members the patches in a group; a power of two
 * @param search how far from its reference a member may lie
 * @param dense how far from it every patch is tried; beyond, every other one is
 * @param sparse whether patches are compared on every other pixel, which suffices for a smooth
 *     guide
 */
public record Grouping(int side, int step, int members, Radii search, int dense, boolean sparse) {
  Grouping withMembers(int count) {
    return new Grouping(side, step, count, search, dense, sparse);
  }

  int pixels() {
    return side * side;
  }
}
