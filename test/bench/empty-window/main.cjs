const { app, BrowserWindow } = require('electron');

// As in the app, which would otherwise have a head start.
app.disableHardwareAcceleration();

// One word, so that there is a paint to time.
void app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1100, height: 720 });
  return window.loadURL('data:text/html,<p elementtiming="usable">Empty</p>');
});
