import { test } from 'vitest';
import { checkTypes, pytest, runTool } from './tools';

const CLASS = 'assets/python/adu.py';
const RUFF = ['--no-cache', '--config', 'test/python/ruff.toml'];

test('the class passes the linter', () => {
  runTool('ruff', ['check', ...RUFF, CLASS]);
  runTool('ruff', ['format', '--diff', ...RUFF, CLASS, 'test/python']);
});

test('the class passes a strict type check', () => checkTypes(CLASS));

test('the class passes test_adu.py', () => void pytest('test/python/test_adu.py'));
