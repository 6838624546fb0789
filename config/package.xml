<?xml version="1.0" encoding="UTF-8"?>
<!-- The zip that runs and installs Weft with Java alone. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>package</id>
  <formats>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>weft</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>weft.cmd</include>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>CITATION.cff</include>
        <include>docs/**</include>
        <include>macros/**</include>
        <include>test-images/**</include>
        <include>config/spark/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>weft-cli.jar</include>
        <include>fiji/**</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
