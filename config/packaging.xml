<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps of packaging that Maven hands to Ant. The properties come from pom.xml. -->
<project name="packaging">
  <property name="out" location="${project.build.directory}"/>
  <property name="unwanted" value="META-INF/** module-info.class javafx-swt.jar"/>

  <!-- For forthscope.cli.Version. The file is empty if there is no git, or this is no checkout. -->
  <target name="commit">
    <exec executable="git" outputproperty="commit" errorproperty="complaint" failifexecutionfails="false">
      <arg line="--git-dir=.git describe --always --dirty --exclude=*"/>
    </exec>
    <property name="commit" value=""/>
    <echo file="${project.build.outputDirectory}/forthscope/cli/commit.txt" message="${commit}"/>
  </target>

  <macrodef name="download">
    <attribute name="platform"/>
    <attribute name="javafx"/>
    <attribute name="launcher" default="forthscope"/>
    <sequential>
      <zip destfile="${out}/downloads/@{platform}.jar" duplicate="preserve">
        <!-- All but this computer's JavaFX, most of whose files lie at the top or in these packages. -->
        <zipfileset src="${out}/forthscope.jar" excludes="*.so *.dll *.dylib javafx.properties javafx/** com/sun/**"/>
        <zipfileset src="${out}/javafx/javafx-base-${javafx.version}-@{javafx}.jar" excludes="${unwanted}"/>
        <zipfileset src="${out}/javafx/javafx-graphics-${javafx.version}-@{javafx}.jar" excludes="${unwanted}"/>
        <zipfileset src="${out}/javafx/javafx-controls-${javafx.version}-@{javafx}.jar" excludes="${unwanted}"/>
      </zip>
      <zip destfile="${out}/downloads/forthscope-@{platform}.zip" level="1">
        <zipfileset file="${out}/downloads/@{platform}.jar" fullpath="forthscope/lib/forthscope.jar"/>
        <zipfileset dir="." includes="@{launcher}" prefix="forthscope" filemode="755"/>
        <zipfileset dir="." includes="LICENSE README.md config/jvm.options docs/** samples/**" prefix="forthscope"/>
        <zipfileset dir="${notices}" prefix="forthscope/notices"/>
      </zip>
      <delete file="${out}/downloads/@{platform}.jar" quiet="true"/>
    </sequential>
  </macrodef>

  <target name="downloads">
    <delete dir="${out}/downloads"/>
    <mkdir dir="${out}/downloads"/>
    <download platform="linux-x64" javafx="linux"/>
    <download platform="linux-arm64" javafx="linux-aarch64"/>
    <download platform="windows-x64" javafx="win" launcher="forthscope.cmd"/>
    <download platform="macos-x64" javafx="mac"/>
    <download platform="macos-arm64" javafx="mac-aarch64"/>
  </target>

  <target name="app">
    <!-- The first value that a property gets is the one that it keeps. macOS refuses a version that starts with 0. -->
    <condition property="system" value="--icon config/icon.icns">
      <os family="mac"/>
    </condition>
    <condition property="system" value="--icon config/icon.ico --app-version ${project.version} --win-console">
      <os family="windows"/>
    </condition>
    <property name="system" value="--icon src/main/resources/forthscope/ui/icon.png --app-version ${project.version}"/>
    <condition property="installer" value="--license-file LICENSE --win-menu --win-per-user-install">
      <matches string="${app.type}" pattern="msi|exe"/>
    </condition>
    <condition property="installer" value="--license-file LICENSE --linux-shortcut" else="">
      <matches string="${app.type}" pattern="deb|rpm"/>
    </condition>

    <delete dir="${out}/app"/>
    <!-- jpackage takes a whole folder. -->
    <copy todir="${out}/app/input" flatten="true">
      <file file="${out}/forthscope.jar"/>
      <file file="config/jvm.options"/>
      <file file="LICENSE"/>
      <file file="${notices}/THIRD-PARTY.txt"/>
    </copy>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type ${app.type} --name forthscope --vendor Forthscope --main-jar forthscope.jar ${system} ${installer}"/>
      <arg line="--add-modules java.desktop,java.logging,java.sql,jdk.charsets,jdk.unsupported"/>
      <arg line="--java-options -XX:VMOptionsFile=$APPDIR/jvm.options --java-options --enable-native-access=ALL-UNNAMED"/>
      <arg line="--java-options --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED"/>
      <arg value="--input"/>
      <arg file="${out}/app/input"/>
      <arg value="--dest"/>
      <arg file="${out}/app"/>
    </exec>
    <delete dir="${out}/app/input"/>
  </target>
</project>
