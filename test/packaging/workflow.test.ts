import fs from 'node:fs';
import {
  convertWorkflowTemplate,
  NoOperationTraceWriter,
  parseWorkflow,
} from '@actions/workflow-parser';
import { expect, test } from 'vitest';
import { scripts } from '../../package.json';

const workflow = fs.readFileSync('.github/workflows/build.yml', 'utf8');

/** What GitHub's own parser finds wrong. */
async function faultsOf(content) {
  const { context, value } = parseWorkflow(
    { name: 'build.yml', content },
    new NoOperationTraceWriter(),
  );
  if (value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map((error) => error.message);
}

test("the workflow fits GitHub's schema", async () => {
  expect(await faultsOf(workflow)).toEqual([]);
});

test.each([
  ['an unknown key', 'runs-on:', 'run-on:', /run-on/],
  ['a wrong type', 'timeout-minutes: 40', 'timeout-minutes: soon', /soon/],
  ['an unknown context', '${{ matrix.os }}', '${{ matrx.os }}', /matrx/],
  ['a job that does not exist', 'needs: test', 'needs: tests', /tests/],
])('the check finds %s', async (_, good, bad, fault) => {
  expect((await faultsOf(workflow.replace(good, bad))).join('\n')).toMatch(fault);
});

test.each(['.github/workflows/build.yml', '.ci/run'])('%s runs only scripts that exist', (file) => {
  const uses = fs.readFileSync(file, 'utf8').matchAll(/(?:npm run |script: '?)([\w:]+)/g);
  const names = [...uses].map(([, name]) => name);
  expect(names).toContain('test:e2e');
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(names));
});
