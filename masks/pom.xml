<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvconceal</groupId>
    <artifactId>mvconceal-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>masks</artifactId>
  <description>What gets lost: macroblock masks, channels, traces and their files</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>${commons-csv.version}</version>
    </dependency>
  </dependencies>
</project>
