#!/usr/bin/env node
// The package's executable. `main.ts` is bundled twice, with the screen and without it, since a smaller bundle
// starts sooner. This file is built as CommonJS, which Node also starts sooner than a module.

import { existsSync, readFileSync } from 'node:fs';
import { cachePathOf, compileBundle } from './code-cache.ts';

const NEVER_ON_SCREEN = ['analyse', 'engine', '--help', '--version'];

const isDebugging = process.env.TABLEFLIP_DEBUG === '1';
const mayWantScreen = process.stdout.isTTY && !NEVER_ON_SCREEN.includes(process.argv[2] ?? '');
const bundle = require.resolve(mayWantScreen ? './screen.cjs' : './headless.cjs');
const cache = cachePathOf(bundle);

// Source maps must be on before a bundle is loaded, and only `require` reads them.
if (isDebugging) process.setSourceMapsEnabled(true);
if (isDebugging || !existsSync(cache)) require(bundle);
else compileBundle(bundle, readFileSync(cache)).runInThisContext()(require, bundle);
