@echo off
rem Builds the jar if it is missing or stale, then runs it. Try: .\morphogen lab
setlocal
rem Java garbles the letters of its arguments that the system's code page lacks. The folder's short name has none.
set "root=%~sdp0"
set "java=%JAVA_HOME%\bin\java.exe"
if not exist "%java%" set "JAVA_HOME="
if not exist "%java%" set "java=java"

pushd "%root%"
"%java%" -XX:TieredStopAtLevel=1 -cp "%root%lib\jupyter\target\morphogen.jar" morphogen.cli.UpToDate >nul 2>&1
if "%errorlevel%"=="0" goto run

"%java%" -m jdk.compiler/com.sun.tools.javac.Main --release 17 -version >nul 2>&1
if not "%errorlevel%"=="0" goto noJdk
rem Can Java open a file in this folder?
"%java%" "@%root%.mvn\jvm.config" -version >nul 2>&1
if not "%errorlevel%"=="0" goto badFolder
call mvn --version >nul 2>&1
if not "%errorlevel%"=="0" goto noMaven
echo Building Morphogen. The first time, this downloads its libraries and takes a few minutes. 1>&2
call mvn --batch-mode --quiet -Dquick -Dmaven.test.skip -pl :morphogen-jupyter -am package 1>&2
if not "%errorlevel%"=="0" goto buildFailed

:run
popd
"%java%" -XX:TieredStopAtLevel=1 -jar "%root%lib\jupyter\target\morphogen.jar" %*
exit /b %errorlevel%

:noJdk
echo Morphogen needs a JDK, version 17 or later. A JRE is not enough. Install one from https://adoptium.net, and open a new window. If you have one, point JAVA_HOME at it. 1>&2
goto failed
:badFolder
echo Java cannot read some letters in the name of this folder or of one above it. Move Morphogen to a folder such as C:\morphogen. 1>&2
goto failed
:noMaven
echo Morphogen needs Maven to build itself. Install it from https://maven.apache.org, add its bin folder to the PATH, and open a new window. 1>&2
goto failed
:buildFailed
echo The build failed; the reason is above. The first build needs a network connection. 1>&2
:failed
popd
exit /b 1
