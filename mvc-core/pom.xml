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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <!-- Apart from the rest, because javac always warns of an incubating module and the rest allows no warning. -->
            <id>vector-kernels</id>
            <phase>compile</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <compileSourceRoots><root>${project.basedir}/src/main/java-vector</root></compileSourceRoots>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <showWarnings>false</showWarnings>
              <compilerArgs><arg>--add-modules=jdk.incubator.vector</arg></compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>vector-kernels</id>
            <goals><goal>test</goal></goals>
            <configuration>
              <argLine>--add-modules=jdk.incubator.vector -Dmvconceal.kernels=vector -XX:CompileCommand=quiet -XX:CompileCommand=inline,*.VectorKernels::inline*</argLine>
              <includes>
                <include>**/BlockKernelsTest.java</include>
                <include>**/InterpolatorTest.java</include>
                <include>**/ConformanceTest.java</include>
              </includes>
              <reportNameSuffix>vector</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
