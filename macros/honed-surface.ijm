// Takes the bore's form out of a honed surface, then measures its roughness and its grooves.
// It works on the sample, or on a file. Headless:
//   ./weft macro macros/honed-surface.ijm bore.x3p

file = getArgument();
if (file != "")
  run("Weft Open", "path=&file");
else
  run("Weft Open Sample", "sample=honed");

// A robust fit follows the plateau, and is not drawn into the grooves.
run("Weft Flatten Surface", "level=cylinder robust");
close("Roughness");
run("Weft Surface Parameters", "table=Roughness");
print("Sk: " + d2s(Table.get("Sk", 0, "Roughness"), -3));

close("Grooves");
run("Weft Separate Grooves", "table=Grooves");
for (row = 0; row < Table.size("Grooves"); row++)
  print("Grooves at " + round(Table.get("angle", row, "Grooves")) + " degrees");
