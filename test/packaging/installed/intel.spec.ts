// The aductl for Intel Macs, which Apple silicon runs with Rosetta. Node does not support single
// executables there, so this is a check apart from those that decide on the other packages.
import { test, unzipAductl } from './fixture';
import { expectNativeAductl } from './installed-aductl';

test('mac-x64 runs with no Node', ({ home }) =>
  expectNativeAductl(unzipAductl('mac-x64', home), home));
