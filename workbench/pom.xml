<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mvconceal</groupId>
    <artifactId>mvconceal-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>workbench</artifactId>
  <description>Command line, experiments and reports</description>

  <dependencies>
    <dependency>
      <groupId>org.mvconceal</groupId>
      <artifactId>concealment</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.mvconceal</groupId>
      <artifactId>masks</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>commons-cli</groupId>
      <artifactId>commons-cli</artifactId>
      <version>1.11.0</version>
    </dependency>
    <dependency>
      <groupId>org.mvconceal</groupId>
      <artifactId>sequences</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
