<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvconceal</groupId>
    <artifactId>mvconceal-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>mvc-core</artifactId>
  <description>H.264 and MVC: syntax, decoder, encoder, kernels and the concealment interfaces</description>

  <dependencies>
    <dependency>
      <groupId>org.mvconceal</groupId>
      <artifactId>sequences</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mvconceal</groupId>
      <artifactId>sequences</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
