// The package's `main`. Node loads the library by it, and Electron starts a checkout by it.
const { realpathSync } = require('node:fs');

// Real paths are compared, because either path may lead through a link.
const isTheApp = () =>
  realpathSync(require('electron').app.getAppPath()) === realpathSync(`${__dirname}/..`);

if (process.type === 'browser' && isTheApp()) {
  require('../out/main/index.cjs');
} else {
  module.exports = require('../out/library/index.cjs');
}
