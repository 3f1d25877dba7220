<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.piolet</groupId>
    <artifactId>piolet-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>piolet-annotations</artifactId>
  <name>Piolet annotations</name>
  <description>The vocabulary of PIO programs: instructions, configuration and contracts.</description>
</project>
