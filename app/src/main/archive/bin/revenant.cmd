@echo off
rem Starts Revenant. REVENANT_JAVA_HOME and REVENANT_JAVA_OPTIONS apply to its own JVM alone.
setlocal
set "REVENANT_LIB=%~dp0..\lib"

set "REVENANT_JAVA=java"
if defined JAVA_HOME set "REVENANT_JAVA=%JAVA_HOME%\bin\java"
if defined REVENANT_JAVA_HOME set "REVENANT_JAVA=%REVENANT_JAVA_HOME%\bin\java"

if "%~1"=="" goto window
if "%~1"=="open" goto window
if "%~1"=="demo" goto window
if not "%~1"=="record" goto headless

rem These are meant for the recorded program. Revenant gives them back to it.
set "REVENANT_SET_ASIDE_JAVA_TOOL_OPTIONS=%JAVA_TOOL_OPTIONS%"
set "REVENANT_SET_ASIDE_JDK_JAVA_OPTIONS=%JDK_JAVA_OPTIONS%"
set "REVENANT_SET_ASIDE__JAVA_OPTIONS=%_JAVA_OPTIONS%"
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="

:headless
"%REVENANT_JAVA%" %REVENANT_JAVA_OPTIONS% -cp "%REVENANT_LIB%\*" dev.revenant.app.cli.Revenant %*
exit /b %ERRORLEVEL%

:window
"%REVENANT_JAVA%" --module-path "%REVENANT_LIB%\javafx" "@%REVENANT_LIB%\window.options" %REVENANT_JAVA_OPTIONS% -cp "%REVENANT_LIB%\*" dev.revenant.app.cli.Revenant %*
exit /b %ERRORLEVEL%
