# Added to electron-builder's installer: aductl, the choice to have it on the user's PATH, and a
# refusal to replace or remove a program that is running.
# aductl comes in here, and not with the app's files, which the portable .exe unpacks at each start.
!include FileFunc.nsh
!include LogicLib.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define ADUCTL_FOLDER "$INSTDIR\aductl"
!define SHARING_VIOLATION 32

# Sets $0 to 1 if this program is running, which Windows shows by refusing to open it for writing.
!macro noteIfRunning PROGRAM
  # The numbers are GENERIC_WRITE, every kind of sharing, and OPEN_EXISTING.
  System::Call 'kernel32::CreateFileW(w "${PROGRAM}", i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r1 ?e'
  Pop $2
  ${If} $1 <> -1
    System::Call 'kernel32::CloseHandle(p r1)'
  ${ElseIf} $2 = ${SHARING_VIOLATION}
    StrCpy $0 1
  ${EndIf}
!macroend

# electron-builder's own check kills what is running, so a script would get no `finally`, and its
# relays would stay closed. This one refuses to go on, in the installer and in the uninstaller.
!macro customCheckAppRunning
  StrCpy $3 0
  ${Do}
    StrCpy $0 0
    !insertmacro noteIfRunning "$INSTDIR\${APP_EXECUTABLE_FILENAME}"
    !insertmacro noteIfRunning "${ADUCTL_FOLDER}\aductl.exe"
    ${If} $0 = 0
      ${Break}
    ${EndIf}

    # An app that has just been closed, or a virus scanner, gets three seconds to let go.
    IntOp $3 $3 + 1
    ${If} $3 <= 10
      Sleep 300
    ${ElseIf} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "ADU Console or aductl is running, and may be switching relays. Close it or let it finish, then choose Retry." /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${SHARING_VIOLATION}
      Quit
    ${EndIf}
  ${Loop}
!macroend

# Leaves the PATH in $0, and in $1 the same without aductl's folder, each between semicolons.
# Sets the error flag if the PATH is too long for NSIS, which would lose it by writing it back.
!macro readPath
  # A missing value and one that is too long both read as empty, so ask for its size, in bytes.
  # The numbers are HKEY_CURRENT_USER, and a value of any type, not expanded.
  System::Call 'advapi32::RegGetValueW(p -2147483647, w "Environment", w "Path", i 0x1000FFFF, p 0, p 0, *i 0 r2)'
  StrLen $3 "${ADUCTL_FOLDER}"
  IntOp $2 $2 / 2
  IntOp $2 $2 + $3
  IntOp $2 $2 + 4
  ReadRegStr $0 HKCU Environment Path
  StrCpy $0 ";$0;"
  ${WordReplace} "$0" ";${ADUCTL_FOLDER};" ";" "+" $1
  ClearErrors
  ${If} $2 >= ${NSIS_MAX_STRLEN}
    SetErrors
  ${EndIf}
!macroend

# Takes the PATH from $1, between semicolons.
!macro writePath
  StrCpy $1 $1 -1 1
  WriteRegExpandStr HKCU Environment Path $1
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=2000
!macroend

!macro customInstall
  SetOutPath "${ADUCTL_FOLDER}"
  File /r "${PROJECT_DIR}\dist\aductl\win-x64\*"
  SetOutPath $INSTDIR

  !insertmacro readPath
  ${If} ${Errors}
    MessageBox MB_OK "Your PATH is too long for this installer to change. To use the command line aductl from any folder, add ${ADUCTL_FOLDER} to it yourself." /SD IDOK
  ${ElseIf} $0 == $1
    ${GetParameters} $2
    ClearErrors
    ${GetOptions} $2 "/AddToPath" $3
    ${IfNot} ${Errors}
    ${OrIf} ${Cmd} `MessageBox MB_YESNO|MB_ICONQUESTION "Add the command line aductl to your PATH, so that it runs from any folder?" /SD IDNO IDYES`
      ${If} $1 == ";;"
        StrCpy $1 ";"
      ${EndIf}
      StrCpy $1 "$1${ADUCTL_FOLDER};"
      !insertmacro writePath
    ${EndIf}
  ${EndIf}
  ClearErrors
!macroend

!macro customUnInstall
  # An update uninstalls the old version first, and the choice stands.
  ${IfNot} ${isUpdated}
    !insertmacro readPath
    ${IfNot} ${Errors}
    ${AndIf} $0 != $1
      !insertmacro writePath
    ${EndIf}
  ${EndIf}
!macroend
