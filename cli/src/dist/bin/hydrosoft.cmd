@echo off
rem Runs the hydrosoft command from an unpacked release, on the Java of JAVA_HOME or else of the PATH.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
"%java%" -version 2>&1 | findstr /r /c:"version .2[5-9]" /c:"version .[3-9][0-9]" >nul
if errorlevel 1 (
  echo error: Hydrosoft needs JDK 25. Install one from https://adoptium.net, and set JAVA_HOME to its folder. 1>&2
  exit /b 1
)
rem Warming up waits for the optimising compiler, which Java gives a single thread on two or three cores.
set "compilers="
if "%NUMBER_OF_PROCESSORS%"=="2" set "compilers=-XX:CICompilerCount=3"
if "%NUMBER_OF_PROCESSORS%"=="3" set "compilers=-XX:CICompilerCount=3"
"%java%" "@%~dp0..\libexec\jvm.options" %compilers% %JAVA_OPTS% %HYDROSOFT_JAVA_OPTS% -cp "%~dp0..\lib\*" org.hydrosoft.cli.Main %*
exit /b %errorlevel%
