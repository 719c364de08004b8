#!/usr/bin/env node
// The package's executable. `main.ts` is bundled three times: with the screen, without it, and with only `analyse`,
// since a smaller bundle starts sooner. This file is built as CommonJS, which Node also starts sooner than a module.

// Source maps must be on before a bundle is loaded. Otherwise they are never read.
if (process.env.TABLEFLIP_DEBUG === '1') process.setSourceMapsEnabled(true);

const NEVER_ON_SCREEN = ['analyse', '--help', '--version'];

const mayWantScreen = process.stdout.isTTY && !NEVER_ON_SCREEN.includes(process.argv[2] ?? '');
const headless = process.argv[2] === 'analyse' ? './analyse.cjs' : './headless.cjs';
const bundle = mayWantScreen ? './screen.mjs' : headless;

if (mayWantScreen) void import(bundle);
else require(bundle);
