#!/usr/bin/env node
// The package's executable. `main.ts` is bundled twice, with the screen and without it, since a smaller bundle
// starts sooner. This file is built as CommonJS, which Node also starts sooner than a module.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLE_OF, cachePathOf, compileBundle } from './code-cache.ts';

/** These run no session, and never show the screen. */
const QUICK = ['analyse', 'engine', '--help', '--version'];

const isDebugging = process.env.TABLEFLIP_DEBUG === '1';
const kind = QUICK.includes(process.argv[2] ?? '') ? 'quick' : process.stdout.isTTY ? 'screen' : 'headless';
const bundle = join(__dirname, BUNDLE_OF[kind]);
const cache = cachePathOf(__dirname, kind);

// Source maps must be on before a bundle is loaded, and only `require` reads them.
if (isDebugging) process.setSourceMapsEnabled(true);
if (isDebugging || !existsSync(cache)) require(bundle);
else compileBundle(bundle, readFileSync(cache)).runInThisContext()(require, bundle);
