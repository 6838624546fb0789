// Mends stripes and hot pixels, lists what it found, and then denoises.
// It works on the sample, or on a file. Headless:
//   ./weft macro macros/repair-stripes.ijm "striped.tif|clean.tif"

files = split(getArgument(), "|");
if (files.length > 0)
  run("Weft Open", "path=[" + files[0] + "]");
else
  run("Weft Open Sample", "sample=striped");

close("Defects");
run("Weft Repair", "table=Defects");
for (row = 0; row < Table.size("Defects"); row++)
  print("Mended: " + Table.getString("defect", row, "Defects"));
run("Weft Denoise");

if (files.length > 1)
  run("Weft Save", "path=[" + files[1] + "]");
