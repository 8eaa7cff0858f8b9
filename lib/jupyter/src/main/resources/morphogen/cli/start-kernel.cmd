@echo off
rem Starts the installed kernel with the JDK that installed it. If an update has moved that JDK, this finds another.
if not exist "%MORPHOGEN_JAVA%" set "MORPHOGEN_JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%MORPHOGEN_JAVA%" set "MORPHOGEN_JAVA=java"
"%MORPHOGEN_JAVA%" %*
