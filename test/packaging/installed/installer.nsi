# Stands in for electron-builder's installer, whose plug-ins Debian's NSIS lacks, around our part of it.
Target amd64-unicode
RequestExecutionLevel user
SetCompress off
InstallDir "C:\ADU Console"
!define APP_EXECUTABLE_FILENAME "ADU Console.exe"
!define isUpdated `$R9 == "/updated"`
!include "${PROJECT_DIR}/.ci/packaging/installer.nsh"

Section
  !insertmacro customCheckAppRunning
  !insertmacro customInstall
  WriteUninstaller "$INSTDIR\uninstall.exe"
SectionEnd

Section Uninstall
  ${GetParameters} $R9
  StrCpy $R9 $R9 8
  !insertmacro customCheckAppRunning
  !insertmacro customUnInstall
SectionEnd
