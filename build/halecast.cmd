@echo off
rem Electron may write UTF-8 to the console as plain bytes, so its code page is UTF-8 for as long as the command runs.
setlocal
for /f "tokens=2 delims=:." %%p in ('chcp') do set "halecast_page=%%p"
chcp 65001 <nul >nul 2>nul
"%~dp0..\Halecast.exe" -- %*
set "halecast_exit=%errorlevel%"
chcp %halecast_page% <nul >nul 2>nul
exit /b %halecast_exit%
