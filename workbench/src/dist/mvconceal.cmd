@echo off
rem Runs mvconceal. JAVA_HOME chooses the Java installation, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
rem Limits on inlining save compile time, and the vector kernels are fast only with their helpers inlined.
set "TUNING=-XX:InlineSmallCode=600 -XX:FreqInlineSize=120 -XX:CompileCommand=quiet"
set "TUNING=%TUNING% -XX:CompileCommand=inline,*.VectorKernels::inline*"
"%JAVA%" %TUNING% -XX:-UsePerfData -Djava.awt.headless=true -Dfile.encoding=UTF-8 %JAVA_OPTS% -jar "%~dp0lib\mvconceal.jar" %*
exit /b %ERRORLEVEL%
