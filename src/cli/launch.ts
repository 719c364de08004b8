#!/usr/bin/env node
// The package's executable. `main.ts` is bundled twice, so that a command that cannot want the screen need not
// even read its code. This file is CommonJS once built, which Node starts sooner than a module.

const NEVER_ON_SCREEN = ['analyse', '--help', '--version'];

const mayWantScreen = process.stdout.isTTY && !NEVER_ON_SCREEN.includes(process.argv[2] ?? '');
const bundle = mayWantScreen ? './screen.mjs' : './headless.cjs';

if (mayWantScreen) void import(bundle);
else require(bundle);
