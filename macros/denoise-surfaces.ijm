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
  result = output + replace(name, "\\.", "-") + "-denoised.x3p";
  attempt("Weft Open Surface", "path=[" + input + name + "]", 1);
  attempt("Weft Surface Parameters", "level=plane", 1);
  if (well)
    before = row(name, "before", parameters);
  attempt("Weft Denoise", "", 1);
  attempt("Weft Surface Parameters", "level=plane", 1);
  if (well)
    after = row(name, "after", parameters);
  attempt("Weft Save Surface", "path=[" + result + "]", 0);
  if (!File.exists(result))
    well = false;
  if (well)
    File.append(before + "\n" + after, table);
}

// Runs a command that is to give at least so many images or rows. An error in run() would end the
// macro; in this way it goes to the Log, and the macro goes on.
function attempt(command, options, gives) {
  if (!well)
    return;
  wanted = nImages + nResults + gives;
  call("ij.IJ.getErrorMessage");
  IJ.redirectErrorMessages();
  call("ij.IJ.run", command, options);
  message = "" + call("ij.IJ.getErrorMessage");
  if (call("ij.IJ.escapePressed") == "true")
    exit();
  if (indexOf(message, " ") >= 0 || nImages + nResults < wanted)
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
