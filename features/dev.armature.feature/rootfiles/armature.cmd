@echo off
rem Starts Armature. It needs Java 17 or later; ARMATURE_OPTS adds options for the Java VM.
setlocal DisableDelayedExpansion
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%java%" goto found
if not defined JAVA_HOME where /q java && goto found
echo armature: Java 17 or later is needed. Install it, or set JAVA_HOME. 1>&2
exit /b 2

:found
set "options=-XX:+UseSerialGC -Xms64m -Djava.awt.headless=true"
rem A check is too short to repay the optimising compiler.
if "%~1"=="check" set "options=%options% -XX:TieredStopAtLevel=1"
if "%~1"=="ide" set "options="
"%java%" %options% -Dfile.encoding=UTF-8 "-Darmature.home=%~dp0." %ARMATURE_OPTS% -cp "%~dp0lib\launcher.jar;%~dp0lib\equinox.jar" dev.armature.launcher.Launcher %*
exit /b %errorlevel%
