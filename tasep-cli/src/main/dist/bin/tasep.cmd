@echo off
rem Runs tasep on the Java in JAVA_HOME, or else on the PATH. JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\conf\jvm.options" -XX:+UseSerialGC -Xmn128m %JAVA_OPTS% -jar "%~dp0..\lib\tasep-cli.jar" %*
exit /b %ERRORLEVEL%
