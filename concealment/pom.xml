<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvconceal</groupId>
    <artifactId>mvconceal-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>concealment</artifactId>
  <description>The concealment methods</description>

  <dependencies>
    <dependency>
      <groupId>org.mvconceal</groupId>
      <artifactId>mvc-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>${ejml.version}</version>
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
