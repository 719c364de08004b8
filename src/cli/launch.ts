#!/usr/bin/env node
// The package's executable. `main.ts` is bundled twice, with the screen and without it, so that a command that
// shows no screen starts sooner. This file is built as CommonJS, which Node also starts sooner than a module.

// Source maps must be on before a bundle is loaded. Otherwise they are never read.
if (process.env.TABLEFLIP_DEBUG === '1') process.setSourceMapsEnabled(true);

const NEVER_ON_SCREEN = ['analyse', '--help', '--version'];

const mayWantScreen = process.stdout.isTTY && !NEVER_ON_SCREEN.includes(process.argv[2] ?? '');
const bundle = mayWantScreen ? './screen.mjs' : './headless.cjs';

if (mayWantScreen) void import(bundle);
else require(bundle);
