import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Programs that some tests need, and that a machine may lack. Each has the names by which it is looked for. */
const TOOLS = {
  // The headless shell is Chromium without its window, which would take half of the page tests' time.
  chromium: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
  'redis-server': ['redis-server'],
  python3: ['python3'],
};

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of a tool, or undefined. A test that needs it is declared with `test.skipIf(!findTool(name))`. */
export const findTool = (tool) =>
  TOOLS[tool]
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(isProgram);

/** Says which tests will be skipped. With TABLEFLIP_TEST_ALL=1, as in CI, a missing tool fails the run. */
export default function checkTools() {
  for (const tool of Object.keys(TOOLS).filter((each) => !findTool(each))) {
    if (process.env.TABLEFLIP_TEST_ALL === '1')
      throw new Error(`${tool} is not on the PATH, and TABLEFLIP_TEST_ALL=1 lets no test be skipped`);
    console.warn(`${tool} is not on the PATH, so the tests that need it are skipped`);
  }
}
