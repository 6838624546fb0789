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
if "%~1"=="spark" goto spark
"%JAVA%" "@%WEFT_HOME%config\java.args" %JAVA_OPTS% -jar "%JAR%" %*
exit /b %errorlevel%

:spark
set "SPARK=%SPARK_HOME%"
if defined SPARK goto driver
set "SPARK=%WEFT_HOME%target\spark"
fc /b "%WEFT_HOME%config\spark\pom.xml" "%SPARK%\pom.xml" >nul 2>&1 && goto driver
echo weft: fetching Spark, about 220 MB. 1>&2
if exist "%SPARK%" rmdir /s /q "%SPARK%"
call mvn -B -q -f "%WEFT_HOME%config\spark\pom.xml" dependency:copy-dependencies "-DoutputDirectory=%SPARK%\jars" 1>&2
if errorlevel 1 exit /b 1
copy "%WEFT_HOME%config\spark\pom.xml" "%SPARK%" >nul

:driver
"%JAVA%" "@%WEFT_HOME%config\java.args" %JAVA_OPTS% "@%WEFT_HOME%config\spark\java.args" -cp "%JAR%;%WEFT_HOME%config\spark;%SPARK%\jars\*" weft.cli.Main %*
exit /b %errorlevel%
