const { app, BrowserWindow } = require('electron');

// The switches of main/desktop/electron/start.ts.
app.disableHardwareAcceleration();
app.commandLine.appendSwitch('disable-gpu-process-crash-limit');
app.commandLine.appendSwitch('disable-gpu-sandbox');

// One word, so that there is a paint to time.
void app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1100, height: 720 });
  return window.loadURL('data:text/html,<p elementtiming="usable">Empty</p>');
});
