// Denoises a movie frame by frame and along time, to compare the two. With a second file, it saves the latter.
// It works on the sample, or on a file. Headless:
//   ./weft macro macros/denoise-movie.ijm "movie.tif|clean.tif"

files = split(getArgument(), "|");
if (files.length > 0)
  run("Weft Open", "path=[" + files[0] + "]");
else
  run("Weft Open Sample", "sample=movie");
movie = getImageID();

if (files.length < 2) {
  run("Weft Denoise");
  rename("frame by frame");
  selectImage(movie);
}
run("Weft Denoise", "time");
rename("along time");

if (files.length > 1)
  run("Weft Save", "path=[" + files[1] + "]");
