@echo off
rem Runs Weft's command line from any folder. In a checkout, it first builds the jar if that is missing or stale.
setlocal
set "WEFT_HOME=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "JAR=%WEFT_HOME%weft-cli.jar"
if not exist "%WEFT_HOME%pom.xml" goto run

set "JAR=%WEFT_HOME%target\weft-cli.jar"
if not exist "%JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; exit @(Get-ChildItem -Recurse -File -LiteralPath ($env:WEFT_HOME + 'src\main'), ($env:WEFT_HOME + 'pom.xml') | Where-Object LastWriteTime -gt $built).Count"
if not errorlevel 1 goto run

:build
echo weft: building; the first time takes a minute or two. 1>&2
call mvn -B -q -f "%WEFT_HOME%pom.xml" -Dquick -Dmaven.test.skip package 1>&2
if errorlevel 1 exit /b 1

:run
"%JAVA%" -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%JAR%" %*
exit /b %errorlevel%
