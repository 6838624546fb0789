// Denoises every surface of a folder, and writes one table of its parameters before and after.
// A file that fails is named and left out; the others are done, and the macro then fails.
// In Fiji it asks for the folders. Headless:
//   ./weft macro macros/denoise-surfaces.ijm "scans|denoised"

var well = true;

folders = split(getArgument(), "|");
if (folders.length == 0)
  folders = newArray(getDirectory("Folder of surfaces"), getDirectory("Folder for the results"));
if (folders.length != 2)
  exit("Give two folders, as \"scans|denoised\".");
input = folders[0] + File.separator;
output = folders[1] + File.separator;
if (!File.isDirectory(input))
  exit(input + " is not a folder.");
File.makeDirectory(output);

parameters = newArray("Sa", "Sq", "Ssk", "Sku", "Sz", "Sdq");
table = output + "parameters.csv";
File.saveString("file,stage," + String.join(parameters, ",") + "\n", table);
setBatchMode(true);
names = Array.sort(getFileList(input));
failed = newArray(0);
for (i = 0; i < names.length; i++) {
  if (matches(toLowerCase(names[i]), "[^.].*\\.(x3p|sur|sdf|gsf|txt|asc|tiff?)")) {
    held = nImages;
    well = true;
    denoise(names[i], input, output, table, parameters);
    if (!well)
      failed = Array.concat(failed, names[i]);
    while (nImages > held) {
      selectImage(nImages);
      close();
    }
  }
}
if (failed.length > 0)
  exit("These failed, and the others are done: " + String.join(failed, ", "));

// Does one file, for as long as all goes well.
function denoise(name, input, output, table, parameters) {
  attempt("Weft Open Surface", "path=[" + input + name + "]");
  attempt("Weft Surface Parameters", "level=plane");
  if (well)
    before = row(name, "before", parameters);
  attempt("Weft Denoise", "");
  attempt("Weft Surface Parameters", "level=plane");
  if (well)
    after = row(name, "after", parameters);
  attempt("Weft Save Surface", "path=[" + output + replace(name, "\\.", "-") + "-denoised.x3p]");
  if (well)
    File.append(before + "\n" + after, table);
}

// An error ends the macro that it happens in, so each command runs in a small one of its own.
function attempt(command, options) {
  if (!well)
    return;
  ending = eval("IJ.redirectErrorMessages(); run('" + command + "', getArgument()); return 'done';", options);
  if (call("ij.IJ.escapePressed") == "true")
    exit();
  if (ending != "done")
    well = false;
}

// One line of the table, from the last row of Results.
function row(name, stage, parameters) {
  // A spreadsheet would run a name that starts like a formula.
  if (matches(name, "\\s*[=+@-].*"))
    name = "'" + name;
  line = "\"" + replace(name, "\"", "\"\"") + "\"," + stage;
  for (p = 0; p < parameters.length; p++)
    line = line + "," + d2s(getResult(parameters[p], nResults - 1), -6);
  return line;
}
