@echo off
rem Runs Forthscope. In a checkout, it builds the jar first if that is missing or older than the sources.
rem FORTHSCOPE_JAVA_OPTIONS is passed to Java.
setlocal
set "HOME_DIR=%~dp0"
set "JAR=%HOME_DIR%lib\forthscope.jar"
if exist "%HOME_DIR%pom.xml" set "JAR=%HOME_DIR%target\forthscope.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version <nul >nul 2>&1
if errorlevel 1 (
  echo forthscope: Java 17 or later is needed ^(winget install EclipseAdoptium.Temurin.17.JDK^) 1>&2
  exit /b 2
)

if not exist "%HOME_DIR%pom.xml" goto run
if not exist "%JAR%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:HOME_DIR; $built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; exit [int][bool](Get-ChildItem -Recurse pom.xml, src\main, bootstrap, samples, themes | Where-Object LastWriteTime -gt $built)" <nul
if not errorlevel 1 goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
  echo forthscope: Maven is needed to build the jar, and mvn is not on the PATH 1>&2
  exit /b 2
)
echo forthscope: building ^(the first time, this downloads the libraries^) 1>&2
call mvn --quiet --batch-mode -f "%HOME_DIR%pom.xml" -Dquick -Dmaven.test.skip package <nul 1>&2
if errorlevel 1 (
  del "%JAR%" 2>nul
  echo forthscope: the build failed 1>&2
  exit /b 2
)

:run
"%JAVA%" "-XX:VMOptionsFile=%HOME_DIR%config\jvm.options" %FORTHSCOPE_JAVA_OPTIONS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
