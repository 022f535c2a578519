@echo off
rem Starts rotacert from the folder above this script. JAVA_HOME chooses the Java, and JAVA_OPTS reaches the JVM.
setlocal DisableDelayedExpansion
set "lib=%~dp0..\lib"

set "java="
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%J in (java.exe) do set "java=%%~$PATH:J"
if exist "%java%" goto found
>&2 echo error: there is no java.exe in JAVA_HOME or, without it, on the PATH; install Java 17 or newer.
exit /b 2
:found

rem Only Java itself can say which it is, since one shim may stand for several. This flag answers without starting a JVM.
set "version=17"
for /f "tokens=2-4" %%A in ('call "%java%" -fullversion 2^>^&1') do if "%%A %%B"=="full version" set "version=%%~C"
for /f "delims=.+-_" %%F in ("%version%") do if %%F GEQ 17 goto recent
>&2 echo error: "%java%" is older than Java 17; install a newer one, or set JAVA_HOME.
exit /b 2
:recent

set "collector=-XX:+UseParallelGC -XX:NewRatio=31"
set | findstr /r /c:"^[A-Z_]*JAVA_[A-Z_]*=.*-XX:+Use[A-Za-z0-9]*GC" >nul && set "collector="

rem ClassArchive writes one file of flags for each Java and each unpacked copy, told apart by version, size and time.
for %%J in ("%java%") do for %%L in ("%lib%") do set "state=%version%-%%~zJ-%%~tJ-%%~tL"
set "state=%state:/=%"
set "state=%state::=%"
set "class_flags=%LOCALAPPDATA%\rotacert\%state%\classes.options"
if not exist "%class_flags%" "%java%" -cp "%lib%\rotacert.jar" org.rotacert.cli.ClassArchive "%class_flags%" "@%lib%\jvm.options" <nul >nul 2>&1
set "class_archive="
if exist "%class_flags%" set class_archive="@%class_flags%"

rem rotacert writes UTF-8, so the console takes that code page for the time of the run.
set "code_page="
for /f "tokens=2 delims=:." %%P in ('chcp 2^>nul ^<nul') do set "code_page=%%P"
if defined code_page chcp 65001 <nul >nul 2>&1

"%java%" "@%lib%\jvm.options" %class_archive% %collector% %JAVA_OPTS% -jar "%lib%\rotacert.jar" %*
set "exit_code=%ERRORLEVEL%"
if defined code_page chcp %code_page% <nul >nul 2>&1
exit /b %exit_code%
