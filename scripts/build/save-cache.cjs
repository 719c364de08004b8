// Loaded before the app by code-caches.ts. As the app exits, it saves what V8 has compiled of the bundle by then.
const { renameSync, writeFileSync } = require('node:fs');
const vm = require('node:vm');

const cache = process.env.CODE_CACHE;

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    process.on('exit', () => {
      writeFileSync(`${cache}.${process.pid}`, this.createCachedData());
      renameSync(`${cache}.${process.pid}`, cache);
    });
  }
};
