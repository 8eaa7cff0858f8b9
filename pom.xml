<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>morphogen</groupId>
  <artifactId>morphogen-parent</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <name>Morphogen</name>

  <modules>
    <module>lib/core</module>
    <module>lib/jupyter</module>
    <module>lib/bench</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <maven.compiler.release>17</maven.compiler.release>
    <classes>classes</classes>
    <!-- -Dwarnings.fail=false lists the warnings of all modules in one run. -->
    <warnings.fail>true</warnings.fail>
    <errorprone>-Xplugin:ErrorProne</errorprone>
    <nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=morphogen</nullaway>
    <test.jvm>--add-modules jdk.incubator.vector -Djava.awt.headless=true -Xms1g -Xmx1g -XX:+UseSerialGC -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages --sun-misc-unsafe-memory-access=allow</test.jvm>
    <!-- Most tests are short, so they optimise even less than the kernel does. KernelSpec explains the flags. -->
    <test.jit>
      -XX:Tier4InvocationThreshold=200000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=300000
      -XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,*CountingLoops::*,0.01
      -XX:CompileCommand=CompileThresholdScaling,morphogen.reaction.internal.stencil.Loop*::*,0.01
      -XX:ProfileMaturityPercentage=0 -XX:+UnlockDiagnosticVMOptions -XX:InlineFrequencyCount=40000
      -XX:InlineSmallCode=1000 -XX:LoopOptsCount=8 -XX:-PartialPeelLoop
      -XX:C1MaxInlineSize=10 -XX:C1MaxInlineLevel=2
    </test.jit>
    <!-- The coverage profile puts JaCoCo's agent here. -->
    <test.agent/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-api</artifactId>
        <version>2.0.20</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <outputDirectory>${project.build.directory}/${classes}</outputDirectory>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
          <configuration>
            <forceCreation>true</forceCreation>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>@{test.agent} ${test.jvm} ${test.jit}</argLine>
            <!-- What the tests print goes to target/surefire-reports, so that the log shows only progress and failures. -->
            <redirectTestOutputToFile>true</redirectTestOutputToFile>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- mvn verify -Pcoverage reports what all tests cover in lib/jupyter/target/site/jacoco-aggregate. -->
    <profile>
      <id>coverage</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.14</version>
            <configuration>
              <propertyName>test.agent</propertyName>
            </configuration>
            <executions>
              <execution>
                <id>measure</id>
                <goals><goal>prepare-agent</goal></goals>
                <configuration>
                  <includes><include>morphogen.*</include></includes>
                </configuration>
              </execution>
              <execution>
                <id>report</id>
                <goals><goal>report-aggregate</goal></goals>
                <phase>verify</phase>
                <configuration>
                  <includeCurrentProject>true</includeCurrentProject>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The launcher's build: no checks, and classes of its own so that `mvn verify` still checks every file. -->
    <profile>
      <id>quick</id>
      <activation>
        <property><name>quick</name></property>
      </activation>
      <properties>
        <classes>quick-classes</classes>
      </properties>
    </profile>
    <profile>
      <id>checks</id>
      <activation>
        <property><name>!quick</name></property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <failOnWarning>${warnings.fail}</failOnWarning>
              <compilerArgs>
                <arg>-Xlint:all,-processing,-path,-classfile</arg>
                <!-- Javadoc's checks. A comment names its parameters in its sentences, so tags for them are not asked for. -->
                <arg>-Xdoclint:all/protected,-missing</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>${errorprone} ${nullaway}</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <!-- The last release that runs on JDK 17. -->
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs>
                    <arg>-Xlint:all,-processing,-path,-classfile</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                </includes>
                <palantirJavaFormat>
                  <version>2.103.0</version>
                </palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>process-sources</phase>
                <goals><goal>check</goal></goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
